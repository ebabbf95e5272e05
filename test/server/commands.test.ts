import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Failures } from "../../src/queue/failures.js";
import { readDatabaseLocation } from "../../src/server/environment.js";
import { HOUR, repository } from "../queue/helpers.js";
import {
  addRepository,
  type BackEnd,
  newStorage,
  newStore,
  onBothBackEnds,
  temporaryFolder,
} from "../store/back-ends.js";
import { contentsOf, fill } from "../store/sample.js";
import { databaseVariables, runCommand } from "./process.js";

async function server(backEnd: BackEnd) {
  const env = await databaseVariables(backEnd);
  const storage = await newStorage(readDatabaseLocation(env));
  const folder = temporaryFolder();
  const id = await fill(storage.store, 1);
  return { ...storage, id, folder, run: (...args: string[]) => runCommand(args, env, folder) };
}

onBothBackEnds("the command", (backEnd) => {
  test("status says why each repository has or lacks a pull request, and what was set aside", async () => {
    const { store, queue, id, run } = await server(backEnd);
    await addRepository(store, 5, { installationId: 2 });
    await store.repositories.update(5, { outcome: "bad-config", detail: "line 2: \u001b[2J" });
    await store.installations.pause(2, Date.UTC(2100, 0, 1));
    await new Failures(store.database).record(repository(5, 2), 10, true, "GET /repos answered 500");
    await queue.add(repository(5, 2), { delayMs: HOUR });

    expect((await run("status")).stdout.split("\n")).toEqual([
      "quokka-org (installation 1, 1 repository)",
      `  org1/repo${id}  scanned 2026-01-02T00:00:00Z  pull-request-open #7: A pull request is open. https://github.com/org1/repo${id}/pull/7`,
      "  Outcomes: 1 pull-request-open",
      "  Waiting: 1 fix and 2 suggestions",
      "  So far: 3 fixes proposed, 2 merged, 1 declined",
      "",
      "org2 (installation 2, 1 repository, rate-limited until 2100-01-01T00:00:00Z)",
      expect.stringMatching(/^ {2}org2\/repo5 {2}never scanned +bad-config: Its configuration has a mistake/),
      "    line 2: \\x1b[2J",
      expect.stringMatching(/^ {4}scan set aside until .*Z, after 10 failures: GET \/repos answered 500$/),
      "  Outcomes: 1 bad-config",
      "  Waiting: 0 fixes and 0 suggestions",
      "  So far: 0 fixes proposed, 0 merged, 0 declined",
      "",
      "Queue: 0 running, 0 due, 0 delayed, 1 set aside",
      "Credentials: accepted by GitHub at 1970-01-01T00:00:01Z",
      "",
    ]);
    expect((await run("status", "--outcome", "broken")).stderr).toContain("The outcomes are new, waiting");
    const filtered = await run("status", "--json", "--outcome", "blocked,bad-config", "ORG2/repo5", `org1/repo${id}`);
    expect(JSON.parse(filtered.stdout).installations).toMatchObject([
      { id: 1, repositories: [], totals: { fixes: 0, merged: 0 } },
      { id: 2, repositories: [{ name: "org2/repo5", outcome: "bad-config", jobs: [{ state: "set-aside" }] }] },
    ]);
  });

  test("status gives GitHub's refusal line by line with its advice, and says how many suggestions wait", async () => {
    const { store, id, run } = await server(backEnd);
    const detail = "GitHub refused the branch: Repository rule violations found\n\nCommit message must match\n\n";
    await store.repositories.update(id, { outcome: "blocked", detail });
    await addRepository(store, 5, { installationId: 2 });
    await store.repositories.update(5, { outcome: "suggestions-only" });
    await store.reviews.put(5, { fixes: 0, suggestions: 3 }, { findings: [] });
    const { stdout } = await run("status");
    expect(stdout).toContain("violations found\n    Commit message must match\n    A rule asks for a form of commit");
    expect(stdout).toContain("which open no pull request. 3 suggestions wait.\n");
  });

  test("export and import carry a private, compressed file", async () => {
    const { store, folder, run } = await server("sqlite");
    expect((await run("export", "backup.gz")).stderr).toBe(
      "Exported 1 installation, 1 repository and 0 queued jobs.\n",
    );
    expect(statSync(join(folder, "backup.gz")).mode & 0o777).toBe(0o600);
    const target = await databaseVariables(backEnd);
    const cut = readFileSync(join(folder, "backup.gz")).subarray(0, -20);
    expect(await runCommand(["import"], target, folder, cut)).toMatchObject({
      code: 2,
      stderr: "proofpull: cannot read standard input: unexpected end of file\n",
    });
    expect((await runCommand(["import", "backup.gz"], target, folder)).code).toBe(0);
    expect(await contentsOf(await newStore(readDatabaseLocation(target)))).toEqual(await contentsOf(store));
  });
});

test("a backup can go through a pipe, even one that changes its line ends", async () => {
  const { store, folder, run } = await server("sqlite");
  const target = await databaseVariables("sqlite");
  await runCommand(["import"], target, folder, (await run("export")).stdout.replaceAll("\n", "\r\n"));
  expect(await contentsOf(await newStore(readDatabaseLocation(target)))).toEqual(await contentsOf(store));
});

test("a wrong name or path is an error, and creates nothing", async () => {
  const { folder, run } = await server("sqlite");
  const failure = (text: string) => ({ code: 2, stderr: expect.stringContaining(text) });
  expect(await run("status", "nobody")).toMatchObject(failure("no account or repository is named nobody"));
  expect(await run("export", "missing/backup")).toMatchObject(failure("cannot export to missing/backup: no such file"));
  expect(await runCommand(["status"], {}, folder)).toMatchObject(failure("there is no database at"));
  expect(await runCommand(["import", "missing"], {}, folder)).toMatchObject(
    failure("cannot read missing: no such file"),
  );
  expect(existsSync(join(folder, "data"))).toBe(false);
});
