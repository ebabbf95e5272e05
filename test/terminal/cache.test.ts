import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished, vi } from "vitest";
import { indexRepository } from "../../src/scan/index-repository.js";
import { openFolder } from "../../src/terminal/folder-source.js";
import { identifiedFiles } from "../../src/terminal/scan/file-ids.js";
import { IndexCache } from "../../src/terminal/scan/index-cache.js";
import { saveIndex } from "../../src/vocabulary/saved-index.js";
import { memorySource } from "../scan/memory-source.js";
import { FIXED, makeFolder, TYPO } from "./command-line.js";

function makeScene(files = { "repo/a.md": TYPO, "repo/b.md": "Open the the door.\n" }, home = "cache") {
  const folder = makeFolder(files);
  const env = { XDG_CACHE_HOME: folder.path(home) };
  const indexes = folder.path(`${home}/proofpull/indexes`);
  return {
    ...folder,
    env,
    cached: () => (existsSync(indexes) ? readdirSync(indexes).map((name) => join(indexes, name)) : []),
    words: async (...args) => (await folder.findings(args, env)).map(({ word }) => word),
  };
}

it("keeps one private file outside the repository, and none with --no-cache", async () => {
  const { words, cached, path } = makeScene();
  expect(await words("--no-cache", path("repo"))).toEqual(["recieve", "the the"]);
  expect(existsSync(path("cache"))).toBe(false);
  expect(await words("repo")).toEqual(["recieve", "the the"]);
  expect(await words("repo")).toEqual(["recieve", "the the"]);
  expect(cached().map((file) => statSync(file).mode & 0o777)).toEqual([0o600]);
  expect(readdirSync(path("repo"))).toEqual(["a.md", "b.md"]);
});

it("sees an edit that keeps the file's size and time, and text that is piped in its place", async () => {
  const { words, write, path, run, env } = makeScene();
  utimesSync(path("repo/a.md"), 1000, 1000);
  await sleep(60);
  expect(await words("repo")).toEqual(["recieve", "the the"]);
  const piped = await run(["scan", "--stdin-path", "a.md", "-"], env, { input: FIXED, from: "repo" });
  expect(piped.code).toBe(0);
  write("repo/a.md", FIXED);
  utimesSync(path("repo/a.md"), 1000, 1000);
  await sleep(60);
  expect(await words("repo")).toEqual(["the the"]);
});

it("gives the same result from a damaged index, another repository's, or a folder that cannot be made", async () => {
  const { words, cached, findings, path } = makeScene({ "repo/a.md": TYPO, "other/a.md": "It is a a fact.\n" });
  await words("other");
  const ofOther = readFileSync(cached()[0]);
  await words("repo");
  for (const bytes of [ofOther, ofOther.subarray(0, 999), Buffer.from(ofOther).fill(7, 900, 999), ""]) {
    for (const file of cached()) writeFileSync(file, bytes);
    expect(await words("repo")).toEqual(["recieve"]);
  }
  expect(await findings(["repo"], { XDG_CACHE_HOME: path("other/a.md") })).toHaveLength(1);
});

it("keeps nothing when the cache folder lies in the repository", async () => {
  const { words, path } = makeScene(undefined, "repo/.cache");
  expect(await words("repo")).toEqual(["recieve", "the the"]);
  expect(existsSync(path("repo/.cache"))).toBe(false);
});

it("trusts a file's times only once its clock has moved on", () => {
  const { root, path } = makeFolder({ "a.md": TYPO, "b.csv": TYPO });
  onTestFinished(() => void vi.useRealTimers());
  const idsAfter = (ms) => {
    vi.setSystemTime(statSync(path("a.md")).ctimeMs + ms);
    return identifiedFiles(openFolder(root)).map(({ id }) => id);
  };
  expect(idsAfter(10)).toEqual([undefined, undefined]);
  expect(idsAfter(5000)).toEqual([expect.any(String), undefined]);
});

it("stays within its limit by dropping the index that was used longest ago", async () => {
  const { root } = makeFolder({ "notes.txt": "Not ours." });
  const index = await indexRepository(memorySource({ "a.md": TYPO }));
  const cache = new IndexCache(root, 2.5 * saveIndex(index).length);
  for (const name of ["first", "second", "first", "third"]) {
    cache.of(name).keep(index);
    await sleep(20);
  }
  expect(["first", "second", "third"].filter((name) => cache.of(name).previous)).toEqual(["first", "third"]);
  expect(readdirSync(root)).toContain("notes.txt");
});
