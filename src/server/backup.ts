import { listJobs } from "../queue/inspect.js";
import { addAll, type Delayed } from "../queue/runner.js";
import type { Sql } from "../store/database.js";
import { deleteEverything, insertRows, type Page, readTables } from "../store/dump.js";
import { refuseNewerSchema } from "../store/migrate.js";
import { upgradePages } from "../store/scratch.js";
import { decodeBackup, type Entry, encodeBackup } from "./backup-format.js";
import type { Unchanged } from "./look.js";
import type { Storage } from "./storage.js";

export interface BackupCounts {
  installations: number;
  repositories: number;
  jobs: number;
}

/** Hands `write` everything as it stood at one moment, in the schema that it is stored in. Servers can go on meanwhile. */
export function exportBackup(
  { store, queue }: Unchanged,
  write: (lines: AsyncIterable<string>) => Promise<void>,
): Promise<BackupCounts> {
  const counts = { installations: 0, repositories: 0, jobs: 0 };
  async function* entries(snapshot: Sql, schema: number): AsyncGenerator<Entry> {
    for await (const page of readTables(snapshot, schema)) yield count(page, counts);
    for (const { job, dueAt } of await listJobs(queue, snapshot)) yield count({ job, dueAt }, counts);
  }
  return store.database.snapshot(async (snapshot) => {
    // It would take the place of a good backup.
    if (!(await hasData(snapshot))) {
      throw new Error("the database is empty, so nothing was exported: check DATABASE_URL or PROOFPULL_DATA_DIR");
    }
    const schema = await refuseNewerSchema(snapshot, store.database.location.backEnd);
    await write(encodeBackup(schema, entries(snapshot, schema)));
    return counts;
  });
}

/** Stores all of a backup or none of it. An older one is migrated on the way. */
export async function importBackup(
  storage: Storage,
  lines: AsyncIterable<string>,
  { replace = false } = {},
): Promise<BackupCounts> {
  if (!replace) return load(storage, lines, false);
  const { presence } = storage.store.database;
  if (!(await presence.takeAlone())) {
    throw new Error("a server is using the database, so nothing was replaced: stop every `serve` and `run` first");
  }
  return load(storage, lines, true).finally(presence.leave);
}

async function hasData(read: Sql): Promise<boolean> {
  return (await read.selectFrom("installations").select("id").limit(1).executeTakeFirst()) !== undefined;
}

async function load({ store, queue }: Storage, lines: AsyncIterable<string>, replace: boolean): Promise<BackupCounts> {
  const counts = { installations: 0, repositories: 0, jobs: 0 };
  const jobs: Delayed[] = [];
  async function* pagesOf(entries: AsyncIterable<Entry>): AsyncGenerator<Page> {
    for await (const entry of entries) {
      count(entry, counts);
      if ("rows" in entry) yield entry;
      else jobs.push({ job: entry.job, delayMs: entry.dueAt - Date.now() });
    }
  }
  await store.database.writePatiently(async (transaction) => {
    await store.database.lock(transaction, "import");
    if (!replace && (await hasData(transaction))) {
      throw new Error("the database already holds data: import into an empty one, or pass --replace");
    }
    await deleteEverything(transaction);
    const { schema, entries } = await decodeBackup(lines);
    for await (const { table, rows } of upgradePages(schema, pagesOf(entries)))
      await insertRows(transaction, table, rows);
  });
  // BullMQ cannot join that transaction. Should this be cut short, the catch-up finds the work again.
  await addAll(queue, jobs);
  await store.database.scrub();
  return counts;
}

function count(entry: Entry, counts: BackupCounts): Entry {
  if ("job" in entry) counts.jobs++;
  else if (entry.table === "installations" || entry.table === "repositories") counts[entry.table] += entry.rows.length;
  return entry;
}
