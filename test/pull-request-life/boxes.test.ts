import { describe, expect, it } from "vitest";
import {
  BOTH_FIXED,
  BRANCH,
  CREATE_COMMIT,
  expectNothingToDo,
  installed,
  right,
  TWO_TYPOS,
  UPDATE_PULL,
  wrong,
} from "./scene.js";

const WITH_SUGGESTION = { ...TWO_TYPOS, "CHANGELOG.md": wrong("untill") };
const ONLY_B = { "b.md": right("seperate") };

describe("a box", () => {
  it("is ticked for a fix, and unticked below for a suggestion", async () => {
    const { repo } = await installed(WITH_SUGGESTION);
    expect(repo.pull.boxes.map(({ ticked, text }) => [ticked, /~~(\w+)/.exec(text)?.[1]])).toEqual([
      [true, "recieve"],
      [true, "seperate"],
      [false, "untill"],
    ]);
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("reads as its sentence, says why it is only suggested, and owns up to a word listed twice", async () => {
    const { repo } = await installed({
      "a.md": "Ask **the [team](https://example.com)** if you recieve `no_reply` from @octocat.\n",
      "CHANGELOG.md": wrong("recieve"),
    });
    const [fix, suggestion] = repo.pull.boxes.map(({ text }) => text);
    expect(fix).toMatch(
      /^Ask the team if you ~~recieve~~ \*\*receive\*\* `no_reply` from `@\u200boctocat.`<br><sup>\[a.md:1\]/,
    );
    expect(suggestion).toContain("only suggested because it is in a changelog");
    for (const text of [fix, suggestion]) expect(text).toContain("this word has another box");
    expect(repo.pull.body).toMatch(/proofpull is a bot.*proofpull\.yml.*Closing this pull request declines/);
  });

  it("drops its fix when unticked, and brings it back when ticked again", async () => {
    const scene = await installed();
    const { app, repo } = scene;
    repo.pull.untick("recieve");
    await app.settle();
    expect(repo.pull.files).toEqual(ONLY_B);
    expect(repo.pull.boxes.map(({ ticked }) => ticked)).toEqual([false, true]);
    await expectNothingToDo(scene);

    repo.pull.tick("recieve");
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("says that unticking it leaves the word alone on every page, and does so", async () => {
    const { app, repo } = await installed();
    expect(repo.pull.boxes[0].text).toContain("untick to leave it alone everywhere in this repository");
    repo.pull.untick("recieve");
    repo.push({ "c.md": "They recieve the parcel.\n" });
    await app.settle();
    expect([repo.pull.files, repo.pull.boxes[0].text]).toEqual([
      ONLY_B,
      expect.stringContaining("left alone everywhere"),
    ]);
  });

  it("for a suggestion of `an` has one next word", async () => {
    const lines = ["This gives a error.", "We saw a error today.", "It takes a hour to build."];
    const { app, repo } = await installed({ ...TWO_TYPOS, "CHANGELOG.md": `${lines.join("\n\n")}\n` });
    expect(repo.pull.boxes.filter(({ ticked }) => !ticked)).toHaveLength(2);
    repo.pull.tick("error");
    await app.settle();
    expect(repo.pull.files["CHANGELOG.md"]).toBe(`${lines.join("\n\n").replaceAll("a error", "an error")}\n`);
    repo.push({ "CHANGELOG.md": "We fixed a error.\n" });
    await app.settle();
    expect(repo.pull.files["CHANGELOG.md"]).toBe("We fixed an error.\n");
  });

  it("stays unticked when its line moves, and after the pull request is merged", async () => {
    const { app, repo } = await installed();
    repo.pull.untick("recieve");
    await app.settle();
    repo.push({ "a.md": `# Replies\n\n${wrong("recieve")}` });
    await app.settle();
    expect(repo.pull.files).toEqual(ONLY_B);

    repo.pull.merge();
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(repo.pull.files).toEqual({ "c.md": right("untill") });
    expect(repo.pull.body).not.toContain("recieve");
  });

  it("adds a suggestion when ticked, keeps it through a push, and drops it when unticked", async () => {
    const { app, repo } = await installed(WITH_SUGGESTION);
    repo.pull.tick("untill");
    await app.settle();
    repo.push({ "b.md": null });
    await app.settle();
    expect(repo.pull.files).toEqual({ "a.md": right("recieve"), "CHANGELOG.md": right("untill") });

    repo.pull.untick("untill");
    await app.settle();
    expect(repo.pull.files).toEqual({ "a.md": right("recieve") });
  });

  it("is read from the body when its delivery is lost", async () => {
    const { app, github, repo } = await installed();
    repo.pull.untick("recieve");
    github.webhooks.take();
    await app.catchUp();
    expect(repo.pull.files).toEqual(ONLY_B);
  });

  it.each([
    ["while the branch is rebuilt", CREATE_COMMIT],
    ["in the moment before the body is written", UPDATE_PULL],
  ])("that is unticked %s is not lost", async (_, route) => {
    const { app, github, repo } = await installed();
    github.faults.before(route, () => repo.pull.untick("recieve"));
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(repo.pull.files).toEqual({ ...ONLY_B, "c.md": right("untill") });
    expect(repo.pull.boxes.filter(({ ticked }) => !ticked)).toHaveLength(1);
  });

  it("is ticked again if someone without write access unticks it", async () => {
    const { app, repo } = await installed();
    repo.pull.untick("recieve", { by: "triager" });
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
    expect(repo.pull.boxes.every(({ ticked }) => ticked)).toBe(true);
  });

  it("closes the pull request if it was the last, and can still be ticked there", async () => {
    const { app, repo } = await installed({ "a.md": wrong("recieve") });
    const first = repo.pull;
    first.untick("recieve");
    await app.settle();
    expect(repo.openPulls).toEqual([]);
    expect(repo.branches).not.toContain(BRANCH);
    expect(await app.outcome(repo)).toBe("declined");

    first.tick("recieve");
    await app.settle();
    expect(repo.pull.files).toEqual({ "a.md": right("recieve") });
  });
});

describe("a maintainer's own text", () => {
  it("stays in the title and around the body, whatever the browser does to line endings", async () => {
    const { app, repo } = await installed();
    repo.pull.edit({
      title: "Spring cleaning",
      body: `Read me first.\n\n${repo.pull.body}\n\nThanks!`.replaceAll("\n", "\r\n"),
    });
    repo.pull.untick("recieve");
    repo.push({ "c.md": wrong("untill") });
    await app.settle();
    expect(repo.pull.title).toBe("Spring cleaning");
    expect(repo.pull.body).toMatch(/^Read me first\..*untill.*Thanks!$/s);
    expect(Object.keys(repo.pull.files)).toEqual(["b.md", "c.md"]);
  });

  it("declines nothing by replacing the whole body, and is kept above the list", async () => {
    const { app, repo } = await installed();
    repo.pull.edit({ body: "Looks fine." });
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
    expect(repo.pull.boxes).toHaveLength(2);
    expect(repo.pull.body).toMatch(/^Looks fine\./);
  });
});
