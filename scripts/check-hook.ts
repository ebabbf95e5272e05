// Has real pre-commit install the hooks from the working files, and commits through them as a user would.

import assert from "node:assert/strict";
import { execFileSync, type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { commitWorkingFiles, GIT_SETTINGS } from "./working-files.js";

const TYPO = "You will recieve a reply within a day.\n";
const FIXED = "You will receive a reply within a day.\n";

const work = mkdtempSync(join(tmpdir(), "proofpull-hook-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));
const [project, cache, compiled] = [join(work, "project"), join(work, "cache"), join(work, "compiled")];

// `npm run` passes on this checkout's npm settings and tools, which a user's shell would not have.
const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("npm_"));
const PATH = process.env.PATH?.split(":").filter((folder) => !/node_modules\/\.bin$|node-gyp-bin$/.test(folder));
// node-gyp runs $MAKE, so this one records any attempt to compile.
const MAKE = join(work, "make");
writeFileSync(MAKE, `#!/bin/sh\ntouch '${compiled}'\nexit 1\n`, { mode: 0o755 });
const env = {
  ...Object.fromEntries(inherited),
  PATH: PATH?.join(":"),
  PRE_COMMIT_HOME: cache,
  XDG_CACHE_HOME: cache,
  MAKE,
};

function run(program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: project, env, encoding: "utf8" });
}

function commit(): SpawnSyncReturns<string> {
  run("git", "add", "--all");
  return spawnSync("git", [...GIT_SETTINGS, "commit", "--message", "A page"], { cwd: project, env, encoding: "utf8" });
}

const repo = commitWorkingFiles(work);
mkdirSync(project);
const rev = run("git", "--git-dir", repo, "rev-parse", "HEAD").trim();
const hooks = [{ id: "proofpull" }, { id: "proofpull-words" }];
writeFileSync(join(project, ".pre-commit-config.yaml"), JSON.stringify({ repos: [{ repo, rev, hooks }] }));
writeFileSync(join(project, ".wordlist.txt"), "acme\nkubelet\n");
writeFileSync(join(project, "page.qmd"), TYPO);
writeFileSync(join(project, "README.rst"), TYPO);
run("git", "init", "--quiet");
run("pre-commit", "install");

const refused = commit();
assert.match(refused.stderr, /files were modified by this hook/, refused.stderr);
assert.equal(readFileSync(join(project, "page.qmd"), "utf8"), FIXED);
assert.equal(readFileSync(join(project, "README.rst"), "utf8"), FIXED);
assert.equal(commit().status, 0);

writeFileSync(join(project, "requirements.txt"), "recieve\n");
assert.equal(commit().status, 0);

writeFileSync(join(project, ".wordlist.txt"), "kubelet\nacme\n");
assert.match(commit().stderr, /\.wordlist\.txt is out of order/);
assert.ok(!readdirSync(work).includes("compiled"), "the install tried to compile SQLite");
console.log(`${run("pre-commit", "--version").trim()}: installs both hooks without compiling, and they work`);
