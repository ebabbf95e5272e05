// What a typical repository costs a server, and whether its memory grows with their number.
//
//   npx tsx bench/sizing.ts FOLDER [REPOSITORIES]
//
// Repositories are dealt from the Markdown under FOLDER. With TEST_DATABASE_URL, the server uses that empty database.
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import buildIfStale from "../test/support/build-if-stale.js";
import { Deployment } from "../test/support/deployment.js";
import { readFolder } from "../test/support/folders.js";
import { FakeGitHub } from "../test/support/github/fake-github.js";
import type { Repository } from "../test/support/github/repository.js";
import { isMarkdown } from "./server/corpus.js";

const FILES_EACH = 10;
const REPOSITORIES_EACH = 10;
const PUSHES = 100;
const SETTLE_MS = 3_600_000;

const [folder, count = "1000"] = process.argv.slice(2);
if (!folder || !(Number(count) >= 100)) throw new Error("Usage: bench/sizing.ts FOLDER [REPOSITORIES, at least 100]");
const texts = Object.entries(readFolder(folder))
  .filter(([path]) => isMarkdown(path))
  .map(([, file]) => String((file as { content: Buffer }).content));

buildIfStale();
const github = await FakeGitHub.start();
const DATABASE_URL = process.env.TEST_DATABASE_URL;
const deployment = new Deployment(github, { DATABASE_URL, PROOFPULL_THREAD_IDLE_SECONDS: "3" });
const repositories: Repository[] = [];
let markdownBytes = 0;

try {
  const { url } = await deployment.start();
  await deployment.settle();
  for (const total of [Math.round(Number(count) / 10), Number(count)]) {
    await measure(url, `First scan, up to ${total} repositories`, () => installUpTo(total));
    await sleep(6000);
    console.log(`  resident once idle: ${megabytes(await metric(url, "process_resident_memory_bytes"))} MB`);
  }
  await measure(url, "A push that changes one file", push);
  await measure(url, "A catch-up that finds nothing", async () => {
    await (await deployment.storage()).queue.add({ kind: "catch-up" });
    return repositories.length;
  });
  console.log(`Markdown: ${megabytes(markdownBytes)} MB. Database: ${megabytes(await databaseBytes())} MB.`);
} finally {
  await deployment.close();
  await github.close();
}

async function installUpTo(total: number): Promise<number> {
  const before = repositories.length;
  while (repositories.length < total) {
    const account = `account${repositories.length}`;
    for (let each = 0; each < REPOSITORIES_EACH; each++) {
      const first = repositories.length * FILES_EACH;
      const files = Array.from({ length: FILES_EACH }, (_, at) => [`${at}.md`, texts[(first + at) % texts.length]]);
      for (const [, text] of files) markdownBytes += Buffer.byteLength(text ?? "");
      repositories.push(github.createRepository(`${account}/docs${each}`, Object.fromEntries(files)));
    }
    github.install(account);
  }
  return repositories.length - before;
}

async function push(): Promise<number> {
  for (const repository of repositories.slice(0, PUSHES)) {
    repository.push({ "0.md": `${repository.read("0.md")}\nThis sentence is new.\n` });
  }
  return PUSHES;
}

/** `act` returns how many repositories it touched. */
async function measure(url: string, title: string, act: () => Promise<number>): Promise<void> {
  github.requests.clear();
  const cpuBefore = await metric(url, "process_cpu_seconds_total");
  const touched = await act();
  await deployment.settle(SETTLE_MS);
  const cpuMs = ((await metric(url, "process_cpu_seconds_total")) - cpuBefore) * 1000;
  const requests = github.requests.all.length;
  console.log(
    `${title}: ${(cpuMs / touched).toFixed(1)} ms of CPU and ${(requests / touched).toFixed(1)} requests each`,
  );
  console.log(`  resident at the end: ${megabytes(await metric(url, "process_resident_memory_bytes"))} MB`);
}

async function metric(url: string, name: string): Promise<number> {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split("\n");
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
}

async function databaseBytes(): Promise<number> {
  const size = DATABASE_URL
    ? sql<{ bytes: number }>`select pg_database_size(current_database()) as bytes`
    : sql<{ bytes: number }>`select page_count * page_size as bytes from pragma_page_count, pragma_page_size`;
  return (await size.execute((await deployment.storage()).store.database.read)).rows[0]?.bytes ?? 0;
}

function megabytes(bytes: number): string {
  return (bytes / 1e6).toFixed(0);
}
