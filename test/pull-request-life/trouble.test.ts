import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { Random } from "../support/random.js";
import {
  BOTH_FIXED,
  CREATE_COMMENT,
  CREATE_PULL,
  HOUR_MS,
  installed,
  prepare,
  READ_TREE,
  right,
  TWO_TYPOS,
  UPDATE_PULL,
  wrong,
} from "./scene.js";

const NEW_TYPO = { "c.md": wrong("untill") };
const ALL_FIXED = { ...BOTH_FIXED, "c.md": right("untill") };

describe("a call that fails after it took effect", () => {
  it.each([502, "reset"] as const)("doubles no pull request (%s)", async (status) => {
    const { app, github, repo } = await prepare();
    github.faults.fail(CREATE_PULL, { status, after: true });
    await app.settle({ retries: 1 });
    expect(github.requests.to(CREATE_PULL)).toHaveLength(1);
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });

  it("doubles no comment", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(CREATE_COMMENT, { after: true });
    repo.pull.comment("/fix");
    await app.settle({ retries: 1 });
    expect(repo.pull.replies).toHaveLength(1);
  });

  it("does not turn the App's own closing into a decline", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(UPDATE_PULL, { after: true });
    repo.push(BOTH_FIXED);
    await app.settle({ retries: 1 });
    repo.push(TWO_TYPOS);
    await app.settle();
    expect(repo.pull.files).toEqual(BOTH_FIXED);
  });
});

describe("failures", () => {
  it("of a read never pass for a repository without typos", async () => {
    const { app, github, repo } = await installed();
    github.faults.fail(READ_TREE, { status: "cut", times: 3 });
    repo.push(NEW_TYPO);
    await expect(app.settle()).rejects.toThrow("no usable answer");
    expect([await app.outcome(repo), github.requests.writes]).toEqual(["failed", []]);
    await app.settle();
    expect(repo.pull.files).toEqual(ALL_FIXED);
  });

  it.each([1, 2, 3])(
    "of one call in five end as a calm run does, with no text or token logged (seed %i)",
    async (seed) => {
      const { app, github, repo } = await prepare();
      github.faults.failAtRandom(0.2, new Random(seed).next);
      await app.settle({ retries: 30 });
      repo.push(NEW_TYPO);
      repo.pull.comment("/ignore recieve\n/fix");
      await app.settle({ retries: 30 });
      expect(repo.pulls).toHaveLength(1);
      expect(repo.pull.files).toEqual({ "b.md": right("seperate"), "c.md": right("untill") });
      expect(repo.pull.replies).toHaveLength(1);
      expect(inspect([app.logs, app.errors], { depth: null })).not.toMatch(/recieve|folder|ghs_|Bearer/);
    },
  );
});

describe("a rate limit", () => {
  it.each(["core", "graphql", "secondary"] as const)(
    "(%s) puts off that installation alone, for as long as GitHub says",
    async (kind) => {
      const { app, github, repo, installation } = await installed();
      if (kind === "secondary") github.rateLimits.block(installation, 600);
      else github.rateLimits.exhaust(installation, { resource: kind, seconds: 600 });
      const other = github.createRepository("other/docs", TWO_TYPOS);
      github.install("other");
      repo.push(NEW_TYPO);
      await app.settle();
      expect([await app.outcome(repo), other.pull.files]).toEqual(["rate-limited", BOTH_FIXED]);

      github.requests.clear();
      repo.pull.comment("/rescan");
      await app.advance(500_000);
      expect(github.requests.all).toEqual([]);
      await app.advance(101_000);
      expect(repo.pull.files).toEqual(ALL_FIXED);
    },
  );

  it("that names no time gets a minute, and twice as long each time that it is still there", async () => {
    const { app, github, repo } = await installed();
    const limit = { status: 403, message: "You have exceeded a secondary rate limit." };
    const pauseMinutes = async () => {
      await app.settle();
      return Math.round(((app.queue.waiting[0]?.dueAt ?? 0) - Date.now()) / 60_000);
    };
    github.faults.fail(READ_TREE, { ...limit, times: 3 });
    repo.push(NEW_TYPO);
    for (const minutes of [1, 2, 4]) {
      expect(await pauseMinutes()).toBe(minutes);
      await app.advance(minutes * 60_000);
    }
    expect(repo.pull.files).toEqual(ALL_FIXED);

    await app.advance(HOUR_MS);
    github.faults.fail(READ_TREE, limit);
    repo.push({ "d.md": "Fine.\n" });
    expect(await pauseMinutes()).toBe(1);
  });
});

describe("GitHub's other ways", () => {
  it("a token that expires, early or on time, is renewed", async () => {
    const { app, github, repo } = await installed();
    github.faults.before(READ_TREE, () => github.tokens.expire());
    repo.push(NEW_TYPO);
    await app.settle();
    repo.push({ "a.md": null });
    await app.advance(2 * HOUR_MS);
    expect(Object.keys(repo.pull.files)).toEqual(["b.md", "c.md"]);
  });

  it("truncated trees and paged lists are read to their ends", async () => {
    const paths = ["a/x/1.md", "a/x/2.md", "a/y/3.md", "b/4.md", "b/z/5.md"];
    const { app, github, repo, installation } = await prepare(
      Object.fromEntries(paths.map((path) => [path, wrong("recieve")])),
    );
    for (const name of ["b", "c", "d", "e"]) github.createRepository(`acme/${name}`, TWO_TYPOS);
    Object.assign(github.sizes, { treeEntries: 3, page: 2 });
    github.webhooks.take();
    await app.catchUp();
    expect(Object.keys(repo.pull.files)).toEqual(paths);
    expect(installation.repositories.map(({ openPulls }) => openPulls.length)).toEqual([1, 1, 1, 1, 1]);
  });

  it("a folder that cannot be listed is a named reason", async () => {
    const { app, github, repo } = await prepare();
    github.sizes.treeEntries = 1;
    await app.settle();
    expect(await app.outcome(repo)).toBe("too-large");
  });

  it("a locked conversation does not stop the work", async () => {
    const { app, repo } = await installed();
    const { pull } = repo;
    pull.locked = true;
    repo.push(BOTH_FIXED);
    await app.settle();
    expect(pull.state).toBe("closed");
  });
});

describe("the catch-up", () => {
  it("asks again for a command whose delivery failed, once", async () => {
    const { app, github, repo } = await installed();
    const comment = repo.pull.comment("/ignore recieve");
    await github.webhooks.miss();
    await app.catchUp();
    await app.catchUp();
    expect(comment.reactions).toEqual(["+1"]);
    expect(github.requests.to(/attempts$/)).toHaveLength(1);
  });

  it.each([true, false])(
    "finds pushes, closes, deletions and uninstalls that left no trace (GraphQL: %s)",
    async (hasGraphql) => {
      const { app, github, repo } = await prepare();
      github.offers.graphql = hasGraphql;
      const closed = github.createRepository("acme/closed", TWO_TYPOS);
      const deleted = github.createRepository("acme/deleted", TWO_TYPOS);
      const leaving = github.install("other");
      await app.settle();
      repo.push(NEW_TYPO);
      closed.pull.close();
      deleted.delete();
      leaving.uninstall();
      github.webhooks.take();
      await app.catchUp();

      expect(repo.pull.files).toEqual(ALL_FIXED);
      expect(await app.outcome(closed)).toBe("declined");
      expect(await app.store.repositories.get(deleted.id)).toBeUndefined();
      expect(await app.store.installations.get(leaving.id)).toBeUndefined();
    },
  );

  it("compares heads although GitHub fails to deliver again, and comes back for the deliveries", async () => {
    const { app, github, repo } = await installed();
    const comments = ["/ignore one", "/ignore two"].map((text) => repo.pull.comment(text));
    repo.push(NEW_TYPO);
    await github.webhooks.miss();
    github.faults.fail(/attempts$/, { times: 33 });
    await app.catchUp();
    expect(repo.pull.files).toEqual(ALL_FIXED);
    await app.advance(HOUR_MS);
    expect(comments.map(({ reactions }) => reactions)).toEqual([["+1"], ["+1"]]);
  });

  it("scans nothing when nothing has changed", async () => {
    const { app, github } = await prepare();
    github.createRepository("acme/empty");
    github.createRepository("acme/fork", TWO_TYPOS, { fork: true });
    await app.settle();
    app.results.length = 0;
    await app.catchUp();
    expect(app.results.map(({ job }) => job.kind)).toEqual(["catch-up", "installation", "gate"]);
  });
});
