import { describe, expect, it } from "vitest";
import {
  BOTH_FIXED,
  BRANCH,
  CREATE_TREE,
  installed,
  prepare,
  READ_PULL,
  READ_REPOSITORY,
  READ_TREE,
  right,
  TWO_TYPOS,
  wrong,
} from "./scene.js";

const NEW_TYPO = { "c.md": wrong("untill") };
const ALL_FIXED = { ...BOTH_FIXED, "c.md": right("untill") };
const ONLY_B = { "b.md": right("seperate") };
const ALWAYS = { times: Infinity };

describe("a comparison that GitHub takes too long over", () => {
  it("does not stop the scan after a push of many commits", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(/compare/, { status: 500, ...ALWAYS });
    for (const text of ["One.\n", "Two.\n"]) repo.push({ "d.md": text });
    await app.settle();
    expect([await app.outcome(repo), github.requests.writes]).toEqual(["pull-request-open", []]);
  });

  it("does not stop the work on a shared branch", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(/compare/, { status: 500, ...ALWAYS });
    repo.push({ "note.txt": "By hand.\n" }, { branch: BRANCH });
    repo.push(NEW_TYPO);
    await app.settle();
    expect(repo.pull.files).toEqual({ ...ALL_FIXED, "note.txt": "By hand.\n" });
  });
});

describe("GitHub does not give", () => {
  it("a commit that a force push removed, and the branch is rebuilt", async () => {
    const { app, github, repo } = await prepare();
    const clean = repo.tip();
    repo.push({ "password.txt": "hunter2" });
    const purged = repo.tip() ?? "";
    await app.settle();
    repo.push({ "other.txt": "fine" }, { onto: clean });
    github.faults.fail(({ params }) => JSON.stringify(params).includes(purged), { status: 404, ...ALWAYS });
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("the tree of a commit without files, in which nothing is read", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(READ_TREE, { status: 404, ...ALWAYS });
    repo.push({ "a.md": null, "b.md": null });
    await app.settle();
    expect([await app.outcome(repo), repo.openPulls]).toEqual(["nothing-read", []]);
  });

  it("the pull requests of a repository that has turned them off, which gets a notice and no branch", async () => {
    const { app, github, repo } = await prepare();
    repo.allowsPulls = false;
    github.faults.fail(/\/pulls/, { status: 404, ...ALWAYS });
    await app.settle();
    expect([await app.outcome(repo), repo.tip(BRANCH)]).toEqual(["blocked", undefined]);
    expect(repo.checkRuns).toHaveLength(1);
  });

  it("a person's permission, so their command is not obeyed, while ticks and pushes go on", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(/permission$/, { status: 403, ...ALWAYS });
    repo.pull.comment("/ignore seperate");
    repo.pull.untick("recieve");
    repo.push(NEW_TYPO);
    await app.settle();
    expect(repo.pull.files).toEqual({ ...ONLY_B, "c.md": right("untill") });
    expect(repo.pull.replies).toEqual([expect.stringContaining("was not obeyed")]);
  });

  it("one repository's pull request, and the catch-up still reaches the others", async () => {
    const { app, github, repo } = await prepare();
    const other = github.createRepository("acme/other", TWO_TYPOS);
    await app.settle();
    github.faults.fail(({ route, params }) => route === READ_PULL && params.repo === repo.name, {
      status: 403,
      ...ALWAYS,
    });
    other.push(NEW_TYPO);
    github.webhooks.take();
    await app.catchUp();
    expect(other.pull.files).toEqual(ALL_FIXED);
  });

  it("a pull request that it lists, and the job fails instead of starting again for ever", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(READ_PULL, { status: 404, ...ALWAYS });
    repo.push(NEW_TYPO);
    await github.webhooks.deliver();
    const runMany = async () => {
      for (let run = 0; run < 20; run++) await app.runNext();
    };
    await expect(runMany()).rejects.toThrow("the pull request changed");
    expect(await app.outcome(repo)).toBe("failed");
    github.faults.clear();
    await app.settle();
    expect(repo.pull.body).toContain("untill");
  });

  it("a repository for a while, and a command waits until it does", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(READ_REPOSITORY, { status: 403, ...ALWAYS });
    const comment = repo.pull.comment("/ignore recieve");
    await app.settle();
    expect(await app.outcome(repo)).toBe("no-access");
    github.faults.clear();
    await app.catchUp();
    expect([repo.pull.files, comment.reactions]).toEqual([ONLY_B, ["+1"]]);
  });
});

describe("a write that keeps failing", () => {
  it("as a reaction is made up for in words, once", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(/reactions$/, { status: 500, ...ALWAYS });
    repo.pull.comment("/ignore recieve");
    await app.settle({ retries: 3 });
    expect(repo.pull.replies).toEqual([expect.stringContaining("Ignoring `recieve`")]);
  });

  it.each([422, 502])("as a tree that times out with %i is made in smaller steps", async (status) => {
    const { app, github, repo } = await prepare({ ...TWO_TYPOS, ...NEW_TYPO });
    github.faults.fail(({ route, body }) => route === CREATE_TREE && body.tree.length > 1, {
      status,
      message: "Sorry, your request timed out. It's likely that your input was too large to process.",
      ...ALWAYS,
    });
    await app.settle();
    expect([repo.pull.files, repo.pull.commits.length]).toEqual([ALL_FIXED, 1]);
  });
});

describe("a token knows only what was granted when it was made, so the App gets a new one", () => {
  it("for a repository that was added since", async () => {
    const { app, github } = await installed();
    const tokens = github.tokens.issued.size;
    const added = github.createRepository("acme/added", TWO_TYPOS);
    github.faults.fail(({ params }) => params.repo === "added" && github.tokens.issued.size === tokens, {
      status: 404,
      ...ALWAYS,
    });
    added.push(NEW_TYPO);
    await app.settle();
    expect(added.pull.files).toEqual(ALL_FIXED);
  });

  it("and tries a blocked repository again once a permission is granted", async () => {
    const { app, github, repo, installation } = await prepare();
    installation.permissions.contents = "read";
    await app.settle();
    expect(await app.outcome(repo)).toBe("blocked");
    const tokens = github.tokens.issued.size;
    installation.permissions.contents = "write";
    installation.announce("new_permissions_accepted");
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
    expect(github.tokens.issued.size).toBeGreaterThan(tokens);
  });
});
