import { describe, expect, it } from "vitest";
import { readStatus } from "../../src/server/status.js";
import { contribute, marked, reviewing, suggested } from "../contributions/scene.js";
import { newStorage } from "../store/back-ends.js";
import { commitSuggestions, suggestionsOn } from "../support/github/suggestions.js";
import { BRANCH, CONFIG, expectNothingToDo, installed, right, TWO_TYPOS, wrong } from "./scene.js";

const titled = (title, body = "Read this first.\n") => `${title}\n${"=".repeat(title.length)}\n\n${body}`;
const notebook = (text) =>
  JSON.stringify(
    { cells: [{ cell_type: "markdown", source: ['A "quoted" line.\n', text] }], nbformat: 4 },
    undefined,
    1,
  );
const TWO_IN_TITLE = { "a.rst": titled("Set up the enviroment untill it works") };

describe("the pull request", () => {
  it("holds the fixes of every kind of document", async () => {
    const files = (text) => ({
      "a.rst": titled("Mail", text("recieve")),
      "b.adoc": `= Files\n\n${text("seperate")}`,
      "c.ipynb": notebook(text("occured")),
      INSTALL: text("neccessary"),
    });
    const scene = await installed(files(wrong));
    expect(scene.repo.pull.files).toEqual(files(right));
    await expectNothingToDo(scene);
  });

  it("keeps an underline as long as its title, whichever fixes are ticked", async () => {
    const { app, repo } = await installed(TWO_IN_TITLE);
    expect(repo.pull.files).toEqual({ "a.rst": titled("Set up the environment until it works") });
    repo.pull.untick("~~untill~~");
    await app.settle();
    expect(repo.pull.files).toEqual({ "a.rst": titled("Set up the environment untill it works") });
  });

  it("takes a fix out with its underline, under someone's commit", async () => {
    const { app, repo } = await installed(TWO_IN_TITLE);
    repo.push({ "a.rst": `.. A remark.\n\n${repo.pull.files["a.rst"]}` }, { branch: BRANCH });
    repo.pull.untick("~~enviroment~~");
    await app.settle();
    expect(repo.pull.files).toEqual({ "a.rst": `.. A remark.\n\n${titled("Set up the enviroment until it works")}` });
  });

  it("puts a merged word back with its underline", async () => {
    const { app, repo } = await installed(TWO_IN_TITLE);
    const merged = repo.pull;
    merged.merge();
    await app.settle();
    merged.comment("/ignore enviroment");
    await app.settle();
    expect(repo.pull.files).toEqual({ "a.rst": titled("Set up the enviroment until it works") });
  });

  it("follows `formats`, fetches no other file, and keeps its ticks when more are read", async () => {
    const files = { ...TWO_TYPOS, "c.rst": wrong("occured") };
    const { app, github, repo } = await installed({ ...files, [CONFIG]: "formats: [markdown]" });
    expect(await app.store.blobs.missing(repo.id, [repo.entry("c.rst").id])).toHaveLength(1);
    repo.pull.untick("recieve");
    await app.settle();
    github.requests.clear();
    repo.push({ [CONFIG]: null });
    await app.settle();
    expect(repo.pull.files).toEqual({ "b.md": right("seperate"), "c.rst": right("occured") });
    expect(github.requests.blobs).toHaveLength(1);
  });

  it("names a file that cannot be parsed, and has the others' fixes", async () => {
    const { repo } = await installed({ "a.md": wrong("recieve"), "b.ipynb": "{" });
    expect(repo.pull.files).toEqual({ "a.md": right("recieve") });
    expect(repo.pull.body).toContain("b.ipynb: it is not valid JSON");
  });
});

it("a repository of which nothing is read is not called clean, and its status says why", async () => {
  const { app } = await installed({ "main.tex": wrong("recieve") });
  const { queue } = await newStorage("sqlite");
  const { installations } = await readStatus({ store: app.store, queue });
  expect(installations[0].repositories).toMatchObject([
    { outcome: "nothing-read", coverage: { read: {}, unreadable: { LaTeX: { files: 1, first: "main.tex" } } } },
  ]);
});

describe("on someone's pull request", () => {
  it("a suggestion leaves a notebook valid", async () => {
    const pull = await contribute(await reviewing(), { "a.ipynb": notebook(wrong("recieve")) });
    commitSuggestions(pull, suggestionsOn(pull));
    expect(pull.files["a.ipynb"]).toBe(notebook(right("recieve")));
  });

  it("a title's typo is marked, but gets no suggestion that would leave its underline short", async () => {
    const pull = await contribute(await reviewing(), { "a.rst": titled("Set up the enviroment", wrong("recieve")) });
    expect(marked(pull)).toEqual(["a.rst:1", "a.rst:4"]);
    expect(suggested(pull)).toEqual([right("recieve").trim()]);
  });
});
