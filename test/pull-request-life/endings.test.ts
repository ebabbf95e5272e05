import { describe, expect, it } from "vitest";
import { startApp } from "../support/app-harness.js";
import {
  BOTH_FIXED,
  BRANCH,
  CREATE_COMMIT,
  expectNothingToDo,
  HOUR_MS,
  installed,
  prepare,
  right,
  TWO_TYPOS,
  wrong,
} from "./scene.js";

const NEW_TYPO = { "c.md": wrong("untill") };
const NEW_FIX = { "c.md": right("untill") };

describe("closing unmerged", () => {
  it("declines its fixes for good, wherever they move, while new typos get a new pull request", async () => {
    const scene = await installed();
    const { app, repo } = scene;
    repo.pull.close();
    await app.settle();
    expect(await app.outcome(repo)).toBe("declined");
    await expectNothingToDo(scene);

    repo.push({ ...NEW_TYPO, "a.md": null, "moved.md": `# Title\n\n${wrong("recieve")}` });
    await app.settle();
    expect(repo.pull).toMatchObject({ number: 2, files: NEW_FIX });
    expect(Object.keys(repo.pull.files)).toEqual(["c.md"]);
    expect(repo.pull.commits).toHaveLength(1);
  });

  it.each([true, false])("says nothing against the same word on a new page (database kept: %s)", async (isKept) => {
    const scene = await installed();
    const { github, repo } = scene;
    repo.pull.close();
    if (!isKept) github.webhooks.take();
    const app = isKept ? scene.app : await startApp({ github });
    await app.catchUp();
    repo.push({ "c.md": wrong("recieve"), "b.md": `${wrong("seperate")}\nUse a seperate account for each test.\n` });
    await app.settle();
    expect(repo.pull.files).toEqual({
      "b.md": `${wrong("seperate")}\nUse a separate account for each test.\n`,
      "c.md": right("recieve"),
    });
  });

  it("also declines a suggestion that was ticked just before", async () => {
    const { app, repo } = await installed({ ...TWO_TYPOS, "CHANGELOG.md": wrong("untill") });
    repo.pull.tick("untill");
    repo.pull.close();
    await app.settle();
    expect(repo.openPulls).toEqual([]);
  });

  it("is undone by reopening", async () => {
    const { app, repo } = await installed();
    const pull = repo.pull;
    pull.close();
    await app.settle();
    pull.reopen();
    repo.push(NEW_TYPO);
    await app.settle();
    expect(repo.pulls).toEqual([pull]);
    expect(pull.files).toEqual({ ...BOTH_FIXED, ...NEW_FIX });
  });

  it("is undone by a reopening that the deletion of the branch ends before the App has looked", async () => {
    const { app, github, repo } = await installed();
    const { pull } = repo;
    github.logsClosingBeforeDeletion = false;
    pull.close({ by: "stale[bot]" });
    await app.settle();
    pull.reopen();
    repo.deleteBranch(BRANCH);
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("counts when the branch is deleted straight after", async () => {
    const { app, repo } = await installed();
    repo.pull.close();
    repo.deleteBranch(BRANCH);
    await app.settle();
    expect(repo.openPulls).toEqual([]);
  });

  it("in mid-update declines only what the pull request showed", async () => {
    const { app, github, repo } = await installed();
    github.faults.before(CREATE_COMMIT, () => repo.pull.close());
    repo.push(NEW_TYPO);
    await app.settle();
    expect(repo.pull.files).toEqual(NEW_FIX);
  });

  it("by a bot is no verdict after the database is lost either, and an old close gets no comment", async () => {
    const { app, github, repo } = await installed();
    const first = repo.pull;
    first.close();
    repo.push(NEW_TYPO);
    await app.settle();
    repo.pull.close({ by: "stale[bot]" });
    first.comments.length = 0;
    github.webhooks.take();
    const second = await startApp({ github });
    await second.catchUp();
    await second.advance(31 * 24 * HOUR_MS);
    expect([repo.pull.files, first.replies]).toEqual([NEW_FIX, []]);
  });

  it("is remembered by GitHub itself when the database is lost", async () => {
    const { github, repo } = await installed();
    repo.pull.close();
    repo.push(NEW_TYPO);
    github.webhooks.take();
    await (await startApp({ github })).catchUp();
    expect(repo.pull.files).toEqual(NEW_FIX);
  });
});

describe.each(["merge", "squash"] as const)("after a %s", (method) => {
  it("new typos get a new pull request from the leftover branch", async () => {
    const { app, github, repo } = await installed();
    repo.pull.merge({ method });
    await app.settle();
    expect(await app.outcome(repo)).toBe("clean");
    expect(github.requests.writes).toEqual([]);

    repo.push({ "c.md": wrong("recieve") });
    await app.settle();
    expect(repo.pull.files).toEqual({ "c.md": right("recieve") });
    expect(repo.pull.commits).toHaveLength(1);
  });

  it("a head that lags behind is not taken for a revert", async () => {
    const { app, repo } = await installed();
    repo.push({ "d.md": "Fine.\n" });
    await app.settle();
    const lagging = repo.tip() ?? "";
    repo.pull.merge({ method });
    const merged = repo.tip() ?? "";
    repo.refs.set("refs/heads/main", lagging);
    await app.settle();
    repo.refs.set("refs/heads/main", merged);
    repo.push({ "c.md": wrong("recieve") });
    await app.settle();
    expect(repo.pull.files).toEqual({ "c.md": right("recieve") });
  });

  it.each([true, false])("a reverted fix counts as declined (merge seen first: %s)", async (isSeen) => {
    const { app, repo } = await installed();
    repo.pull.merge({ method });
    if (isSeen) await app.settle();
    repo.push({ "a.md": `# Replies\n\n${wrong("recieve")}`, ...NEW_TYPO });
    await app.settle();
    expect(repo.pull.files).toEqual(NEW_FIX);
  });
});

describe("with nothing left to fix", () => {
  it("the App closes its pull request with a reason, which declines nothing", async () => {
    const scene = await installed();
    const { app, repo } = scene;
    const pull = repo.pull;
    repo.push(BOTH_FIXED);
    await app.settle();
    expect(pull.state).toBe("closed");
    expect(pull.replies).toEqual([expect.stringContaining("nothing is left to fix")]);
    await expectNothingToDo(scene);

    repo.push(TWO_TYPOS);
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });
});

describe("the next run heals", () => {
  it.each([true, false])("a deleted branch (closing listed first: %s)", async (logsClosingFirst) => {
    const { app, github, repo } = await installed();
    github.logsClosingBeforeDeletion = logsClosingFirst;
    repo.deleteBranch(BRANCH);
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it.each([true, false])("a leftover branch that it has no record of (GraphQL: %s)", async (hasGraphql) => {
    const { app, github, repo } = await prepare();
    github.offers.graphql = hasGraphql;
    repo.push({ "a.md": "An old attempt.\n" }, { branch: BRANCH, by: "proofpull[bot]" });
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
    expect(repo.pull.commits).toHaveLength(1);
  });

  it("a changed default branch", async () => {
    const { app, repo } = await installed();
    repo.push(NEW_TYPO, { branch: "trunk" });
    repo.setDefaultBranch("trunk");
    await app.settle();
    expect(repo.pull).toMatchObject({ number: 1, base: "trunk", files: { ...BOTH_FIXED, ...NEW_FIX } });
    expect(repo.pull.body).toContain("/blob/trunk/");
  });

  it("a default branch that was replaced and deleted", async () => {
    const { app, repo } = await installed();
    repo.setDefaultBranch("trunk");
    repo.deleteBranch("main");
    await app.settle();
    expect(repo.pull).toMatchObject({ base: "trunk", files: BOTH_FIXED });
  });

  it("rewritten history, so that the pull request does not bring a removed commit back", async () => {
    const { app, repo } = await prepare();
    const clean = repo.tip();
    repo.push({ "password.txt": "hunter2" });
    await app.settle();
    repo.push({ "other.txt": "fine" }, { onto: clean });
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("a lost database, by taking its open pull request up again", async () => {
    const { github, repo } = await installed();
    repo.pull.untick("recieve");
    github.webhooks.take();
    await (await startApp({ github })).catchUp();
    expect(repo.pulls).toHaveLength(1);
    expect(repo.pull.files).toEqual({ "b.md": right("seperate") });
    expect(repo.pull.replies).toEqual([]);
  });
});
