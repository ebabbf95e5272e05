import { describe, expect, it } from "vitest";
import { contribute, marked, reviewing, suggested } from "../contributions/scene.js";
import { CONFIG, expectNothingToDo, installed, right, TWO_TYPOS, wrong } from "./scene.js";

const ON = { [CONFIG]: "comments: true\n" };
const OFFER = "set `comments: true`";
const script = (comment) => `# ${comment}print("We recieve mail")\n`;

describe("the pull request", () => {
  it("offers to read comments only where there are sources that it has not fetched", async () => {
    const { app, repo } = await installed({ ...TWO_TYPOS, "c.py": script(wrong("occured")) });
    expect(Object.keys(repo.pull.files)).toEqual(["a.md", "b.md"]);
    expect(repo.pull.body).toContain(OFFER);
    expect(await app.store.blobs.missing(repo.id, [repo.entry("c.py").id])).toHaveLength(1);
    expect((await installed(TWO_TYPOS)).repo.pull.body).not.toContain(OFFER);
  });

  it("lists documents and comments apart, and says that no code changes", async () => {
    const files = (text) => ({
      "a.md": text("seperate", "untill"),
      "b.py": script(text("occured")),
      "c.go": `// ${text("untill")}package c\n`,
    });
    const scene = await installed({ ...files(wrong), ...ON });
    const { body, files: changed } = scene.repo.pull;
    expect(changed).toEqual(files(right));
    expect(body).toMatch(/changes only comments.*in documents\n.*seperate.*in comments\n.*occured.*in both.*untill/s);
    expect(body).not.toContain(OFFER);
    await expectNothingToDo(scene);
  });

  it("keeps its ticks when comments are turned on, and drops their fixes when they are turned off", async () => {
    const { app, repo } = await installed({ ...TWO_TYPOS, "c.py": script(wrong("occured")) });
    repo.pull.untick("recieve");
    repo.push(ON);
    await app.settle();
    expect(repo.pull.files).toEqual({ "b.md": right("seperate"), "c.py": script(right("occured")) });
    repo.push({ [CONFIG]: null });
    await app.settle();
    expect(repo.pull.files).toEqual({ "b.md": right("seperate") });
  });

  it("follows a push to a source file, and fetches only that", async () => {
    const { app, github, repo } = await installed({ ...ON, "a.py": script(wrong("occured")), "b.py": "b = 1\n" });
    repo.push({ "b.py": script(wrong("untill")) });
    await app.settle();
    expect(repo.pull.files).toEqual({ "a.py": script(right("occured")), "b.py": script(right("untill")) });
    expect(github.requests.blobs).toHaveLength(1);
  });
});

describe("on someone's pull request", () => {
  const change = { "a.py": script(wrong("occured")) };

  it("a comment gets a suggestion", async () => {
    const pull = await contribute(await reviewing({ [CONFIG]: "comments: true\ncontributions: review\n" }), change);
    expect(marked(pull)).toEqual(["a.py:1"]);
    expect(suggested(pull)).toEqual([`# ${right("occured").trim()}`]);
  });

  it("a comment is not read unless the base asks for that", async () => {
    expect(suggested(await contribute(await reviewing(), { ...change, ...ON }))).toEqual([]);
  });
});
