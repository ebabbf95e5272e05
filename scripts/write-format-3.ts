// Writes test/store/format-3: what the built server stores on SQLite after every kind of decision on the fake GitHub.
//
//   npx tsx scripts/write-format-3.ts
//
// Once a release has stored this format, the sample must never be written again.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { SCHEMA_VERSION } from "../src/store/migrate.js";
import buildIfStale from "../test/support/build-if-stale.js";
import { Deployment } from "../test/support/deployment.js";
import { playEveryDecision } from "../test/support/every-decision.js";
import { FakeGitHub } from "../test/support/github/fake-github.js";
import { CLIENT } from "../test/support/github/users.js";

const FOLDER = fileURLToPath(new URL("../test/store/format-3", import.meta.url));

async function play(github: FakeGitHub, deployment: Deployment): Promise<void> {
  const { repo, server } = await playEveryDecision(github, deployment, 3);
  repo.pull.comment("/exclude --save kept.md");
  const site = github.createRepository("acme/site", { "a.md": "Keep it in a seperate folder.\n" });
  site.push({ "b.md": "All is well.\n" });
  await deployment.settle();
  site.pull.comment("/snooze 1 year");
  await deployment.settle();
  await server.stop();
  await deployment.closeStorage();
}

if (SCHEMA_VERSION !== 3) throw new Error("This release no longer writes format 3, so its sample stays as it is.");
buildIfStale();
const github = await FakeGitHub.start();
const deployment = new Deployment(github, CLIENT);
try {
  await play(github, deployment);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  await deployment.command("export", join(FOLDER, "backup.jsonl"));
  const database = readFileSync(join(deployment.env.PROOFPULL_DATA_DIR ?? "", "proofpull.sqlite"));
  writeFileSync(join(FOLDER, "proofpull.sqlite.gz"), gzipSync(database));
} finally {
  await deployment.close();
  await github.close();
}
