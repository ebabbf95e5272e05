import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, copyFileSync, linkSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { Inbox } from "../../src/app/inbox.js";
import { openQueue } from "../../src/queue/open-queue.js";
import { readDatabaseLocation } from "../../src/server/environment.js";
import type { DatabaseLocation } from "../../src/store/database.js";
import { readTables, tablesAt } from "../../src/store/dump.js";
import { migrate, SCHEMA_VERSION } from "../../src/store/migrate.js";
import { openDatabase, Store } from "../../src/store/store.js";
import { TWO_TYPOS } from "../pull-request-life/scene.js";
import {
  administer,
  type BackEnd,
  newLocation,
  newStore,
  onBothBackEnds,
  temporaryFolder,
} from "../store/back-ends.js";
import { backupOf, restoreSample } from "../store/older.js";
import { deploy } from "../support/server-harness.js";
import { CLI } from "../support/server-process.js";
import { startGitHub } from "../support/start-github.js";
import { databaseVariables, runCommand } from "./process.js";

/** Every byte of SQLite's folder; every table's name and row on PostgreSQL. */
async function fingerprint(location: DatabaseLocation, format: number) {
  if (location.backEnd === "sqlite") {
    const folder = dirname(location.path);
    return readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "base64")]);
  }
  const { read, close } = await openDatabase(location);
  const all: unknown[] = [(await sql`select relname from pg_class order by 1`.execute(read)).rows];
  all.push(await read.selectFrom("schema_version").selectAll().execute());
  for await (const page of readTables(read, format)) all.push(page);
  await close();
  return all;
}

async function older(backEnd: BackEnd, format: number) {
  const variables = await databaseVariables(backEnd);
  const location = readDatabaseLocation(variables);
  await restoreSample(format, location);
  const [folder, scratch] = [temporaryFolder(), temporaryFolder()];
  const env = { ...variables, TMPDIR: scratch };
  const path = location.backEnd === "sqlite" ? location.path : "";
  return { location, path, env, folder, scratch, run: (...args: string[]) => runCommand(args, env, folder) };
}

const rowsOf = (lines: string[]) => lines.filter((line) => line.startsWith('{"table"')).sort();

onBothBackEnds("looking", (backEnd) => {
  describe.each([1, 2])("at a database of format %i", (format) => {
    test("with status, export and a dry run changes nothing, and leaves no copy behind", async () => {
      const { location, env, folder, scratch, run } = await older(backEnd, format);
      const before = await fingerprint(location, format);
      const { installations } = JSON.parse((await run("status", "--json")).stdout);
      expect(installations[0].repositories[0]).toMatchObject({ name: "acme/docs", pullRequest: 1 });

      // The release that wrote the database can restore this.
      const [header, ...lines] = (await run("export")).stdout.trim().split("\n");
      expect([header, rowsOf(lines)]).toEqual([backupOf(format)[0], rowsOf(backupOf(format))]);

      const github = await startGitHub();
      // The fake counts its ids from where the samples' began.
      for (const name of ["a", "b", "c"]) github.createRepository(`unused/${name}`, {});
      github.createRepository("other/site", TWO_TYPOS);
      github.install("other");
      const dry = await runCommand(["run", "--dry-run"], deploy(github, env).env, folder);
      expect(dry.stdout).toMatch(/other\/site {2}would open.*nothing was changed/s);

      expect(await fingerprint(location, format)).toEqual(before);
      expect(readdirSync(scratch).filter((name) => name.startsWith("proofpull"))).toEqual([]);
    });

    test("shows its jobs, even to a role that can only read", async () => {
      const { location, env, folder } = await older(backEnd, format);
      const database = await openDatabase(location);
      const queue = await openQueue(new Store(database));
      const job = { kind: "installation", installationId: 77 } as const;
      await queue.add(job, { delayMs: 3_600_000 });
      await queue.close().finally(database.close);
      if (location.backEnd === "postgres") {
        const username = `reader_${randomUUID().slice(0, 8)}`;
        await administer(`create role ${username} login in role pg_read_all_data`);
        onTestFinished(() => administer(`drop role ${username}`));
        Object.assign(env, { DATABASE_URL: Object.assign(new URL(location.url), { username }).href });
      }
      expect((await runCommand(["status"], env, folder)).stdout).toContain("update of the list of repositories due at");
      expect((await runCommand(["export"], env, folder)).stdout).toContain(JSON.stringify(job));
    });
  });
});

test("the log that a crashed server left is read, and not folded into the database", async () => {
  const [crashed, { path, run }] = [await older("sqlite", 1), await older("sqlite", 1)];
  const server = new Sqlite(crashed.path);
  server.exec("pragma journal_mode = WAL; update installations set account = 'renamed'");
  for (const suffix of ["", "-wal"]) copyFileSync(crashed.path + suffix, path + suffix);
  server.close();
  const bytes = () => ["", "-wal"].map((suffix) => readFileSync(path + suffix, "base64"));
  const before = bytes();
  expect((await run("status")).stdout).toMatch(/^renamed /);
  expect(bytes()).toEqual(before);
});

test("export refuses to write over the database, by whatever name", async () => {
  const { location, path, env, folder, run } = await older("sqlite", 2);
  symlinkSync(path, join(folder, "link"));
  symlinkSync(dirname(path), join(folder, "data"));
  linkSync(path, join(folder, "hard"));
  const before = await fingerprint(location, 2);
  const refusal = expect.stringContaining("it is part of the database at");
  for (const name of [path, "link", "hard", "data/./proofpull.sqlite", `${path}-wal`, "data/proofpull.sqlite-shm"])
    expect(await run("export", name)).toMatchObject({ code: 2, stderr: refusal });
  const appended = openSync(path, "a");
  const redirected = spawnSync(process.execPath, [CLI, "export"], { env, stdio: ["ignore", appended, "pipe"] });
  closeSync(appended);
  expect([redirected.status, String(redirected.stderr)]).toEqual([2, refusal]);
  expect(await fingerprint(location, 2)).toEqual(before);
  expect((await run("export", "data/proofpull.sqlite.backup")).code).toBe(0);
});

test.each(Array.from({ length: SCHEMA_VERSION }, (_, at) => at + 1))(
  "a copy of schema %i takes every table, each by its primary key",
  async (version) => {
    const database = await openDatabase(await newLocation("sqlite"));
    onTestFinished(database.close);
    await migrate(database, version);
    const { rows } = await sql<{ name: string; columns: string }>`
      select t.name, (select json_group_array(name order by pk) from pragma_table_info(t.name) where pk > 0) as columns
      from sqlite_master t where type = 'table' and name not in ('jobs', 'schema_version')`.execute(database.read);
    expect(tablesAt(version)).toEqual(Object.fromEntries(rows.map(({ name, columns }) => [name, JSON.parse(columns)])));
  },
);

test("an upgrade has private repositories looked at again, since they may have quoted each other", async () => {
  const { location, path } = await older("sqlite", 1);
  new Sqlite(path).exec("update repositories set private = 1").close();
  const store = await newStore(location);
  const [{ id }] = await store.installations.list();
  for (const repository of await store.repositories.list(id))
    expect((await new Inbox(store, repository.id).read())[0]).toMatchObject({ kind: "look" });
});
