import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { sql } from "kysely";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { exportBackup, importBackup } from "../../src/server/backup.js";
import { openExistingStorage, type Unchanged } from "../../src/server/look.js";
import { readStatus } from "../../src/server/status.js";
import { openServedStorage } from "../../src/server/storage.js";
import { TWO_TYPOS } from "../pull-request-life/scene.js";
import { databaseVariables, runCommand } from "../server/process.js";
import { startServer } from "../support/server-harness.js";
import { waitFor } from "../support/wait.js";
import { administer, newLocation, newStorage, onBothBackEnds, POSTGRES_URL, temporaryFolder } from "./back-ends.js";
import { hasPgBouncer, throughPgBouncer } from "./pgbouncer.js";
import { fill } from "./sample.js";

async function exported(storage: Unchanged) {
  const lines: string[] = [];
  await exportBackup(storage, async (source) => {
    for await (const line of source) lines.push(line.trimEnd());
  });
  return lines;
}

async function filledPostgres() {
  const url = (await databaseVariables("postgres")).DATABASE_URL ?? "";
  const location = { backEnd: "postgres", url } as const;
  const storage = await newStorage(location);
  await fill(storage.store, 1);
  const client = new pg.Client(url);
  await client.connect();
  onTestFinished(() => client.end());
  return { storage, location, client };
}

onBothBackEnds("an operator", (backEnd) => {
  test("cannot export a database with nothing in it", async () => {
    await expect(exported(await newStorage(backEnd))).rejects.toThrow("the database is empty");
  });

  test("cannot replace the data under a server, nor start one under an import", async () => {
    const location = await newLocation(backEnd);
    const storage = await newStorage(location);
    await fill(storage.store, 1);
    const lines = await exported(storage);
    const servers = [await openServedStorage(location), await openServedStorage(location)];
    for (const server of servers) {
      await expect(importBackup(storage, Readable.from(lines), { replace: true })).rejects.toThrow("a server is using");
      await server.close();
    }
    async function* interrupted() {
      await expect(openServedStorage(location)).rejects.toThrow("is replacing the data");
      yield* lines;
    }
    expect(await importBackup(storage, interrupted(), { replace: true })).toMatchObject({ installations: 1 });
    await (await openServedStorage(location)).close();
  });
});

describe.skipIf(!POSTGRES_URL)("PostgreSQL", () => {
  test("that was never used gets no schema from export, and gives no backup", async () => {
    const [env, folder] = [await databaseVariables("postgres"), temporaryFolder()];
    const { code, stderr } = await runCommand(["export", "backup"], env, folder);
    expect([code, stderr, existsSync(join(folder, "backup"))]).toEqual([2, expect.stringContaining("is empty"), false]);
    await expect(openExistingStorage({ backEnd: "postgres", url: env.DATABASE_URL ?? "" })).rejects.toThrow("is empty");
  });

  test("gives status and a backup to a role that can only read, while a dump holds its locks", async () => {
    const role = `reader_${randomUUID().slice(0, 8)}`;
    await administer(`create role ${role} login in role pg_read_all_data`);
    onTestFinished(() => administer(`drop role ${role}`));
    const { storage, location, client } = await filledPostgres();
    await client.query("begin; lock table bullmq.migration, bullmq.job, schema_version in access share mode");
    const reader = await openExistingStorage({
      ...location,
      url: Object.assign(new URL(location.url), { username: role }).href,
    });
    onTestFinished(reader.close);
    expect((await readStatus(reader)).installations).toHaveLength(1);
    expect(await exported(reader)).toEqual(await exported(await newStorage(storage.store.database.location)));
  });

  test("ends a frozen job's transaction, but waits for a backup's reader or writer", async () => {
    const { database } = (await filledPostgres()).storage.store;
    const limit = async (within: typeof database.write) =>
      Object.values(
        (await within((each) => sql<object>`show idle_in_transaction_session_timeout`.execute(each))).rows[0] ?? {},
      );
    const limits = [await limit(database.write), await limit(database.snapshot), await limit(database.writePatiently)];
    expect(limits.flat()).toEqual(["1min", "0", "0"]);
  });

  test("still knows of a server after dropping its connections", async () => {
    const { location, client } = await filledPostgres();
    const server = await openServedStorage(location);
    onTestFinished(server.close);
    const holders =
      "from pg_locks where locktype = 'advisory' and database = (select oid from pg_database where datname = current_database())";
    const [{ pid }] = (await client.query(`select pid, pg_terminate_backend(pid) ${holders}`)).rows;
    await waitFor(
      "the lock to be taken again",
      async () => (await client.query(`select 1 ${holders} and pid <> ${pid}`)).rowCount === 1,
    );
    expect(await (await newStorage(location)).store.database.presence.takeAlone()).toBe(false);
  });

  test("that has no TLS is refused with a word about sslmode", async () => {
    const url = `${(await databaseVariables("postgres")).DATABASE_URL}?sslmode=verify-full`;
    await expect(openExistingStorage({ backEnd: "postgres", url })).rejects.toThrow("check DATABASE_URL's sslmode");
  });

  test.skipIf(!hasPgBouncer)("serves through PgBouncer in session mode", async () => {
    const DATABASE_URL = await throughPgBouncer((await databaseVariables("postgres")).DATABASE_URL ?? "");
    const { github, deployment, server } = await startServer({ DATABASE_URL });
    const repository = github.createRepository("acme/docs", TWO_TYPOS);
    github.install("acme");
    await deployment.settle();
    expect(repository.openPulls).toHaveLength(1);
    await deployment.command("export", "backup");
    await expect(deployment.command("import", "--replace", "backup")).rejects.toThrow("a server is using");
    expect([await server.stop(), deployment.logs.filter((line) => /"level":[456]0/.test(line))]).toEqual([0, []]);
    await deployment.command("import", "--replace", "backup");
  });
});
