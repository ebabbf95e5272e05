import { sql } from "kysely";
import { openQueue, readQueue } from "../queue/open-queue.js";
import type { Queue } from "../queue/queue.js";
import type { Database, DatabaseLocation, Sql } from "../store/database.js";
import { readTables } from "../store/dump.js";
import { EmptyDatabaseError, refuseNewerSchema, SCHEMA_VERSION } from "../store/migrate.js";
import { openScratchStore } from "../store/scratch.js";
import { openDatabase, Store } from "../store/store.js";
import { isMissing, openPatiently, type Storage } from "./storage.js";

/** Most of a database's bytes, and nothing that `status` tells of. */
const FOR_SCANS = ["blobs", "index_parts", "word_shares", "words", "cache"];

/** A database as it is stored, whose schema may be an older one. */
export interface Unchanged {
  store: Pick<Store, "database">;
  queue: Pick<Queue, "contents">;
  close(): Promise<void>;
}

export interface ReadOnlyStorage extends Unchanged {
  store: Store;
}

function versionOf({ location }: Database, read: Sql): Promise<number> {
  return refuseNewerSchema(read, location.backEnd);
}

/** Creates, migrates and writes nothing, so that a mistyped folder is not taken for an empty server. */
export async function openUnchanged(location: DatabaseLocation): Promise<Unchanged> {
  if (location.backEnd === "sqlite" && isMissing(location)) {
    throw new Error(`there is no database at ${location.path}: set PROOFPULL_DATA_DIR or DATABASE_URL as for serve`);
  }
  return openPatiently(location, 0, async () => {
    const database = await openDatabase(location, { isReadOnly: true });
    try {
      if ((await versionOf(database, database.read)) === 0) throw new EmptyDatabaseError();
      return { store: { database }, queue: await readQueue(database), close: () => database.close() };
    } catch (error) {
      await database.close();
      throw error;
    }
  });
}

async function copyOf(database: Database, snapshot: Sql, without: readonly string[]): Promise<Store> {
  const version = await versionOf(database, snapshot);
  return openScratchStore(version, readTables(snapshot, version, without));
}

/** For `status`: the database itself if its schema is today's, and otherwise a migrated copy. */
export async function openExistingStorage(location: DatabaseLocation): Promise<ReadOnlyStorage> {
  const source = await openUnchanged(location);
  const { database } = source.store;
  if ((await versionOf(database, database.read)) === SCHEMA_VERSION) return { ...source, store: new Store(database) };
  const copy = async (snapshot: Sql): Promise<ReadOnlyStorage> => {
    const { rows } = await source.queue.contents.execute(snapshot);
    const store = await copyOf(database, snapshot, FOR_SCANS);
    const jobs = store.database.tuples(rows.map(({ job, running, due_at }) => [job, running, due_at]));
    const contents: Queue["contents"] = sql`
      select value ->> 0 as job, value ->> 1 as running, value ->> 2 as due_at from ${jobs}`;
    return { store, queue: { contents }, close: () => store.close() };
  };
  return database.snapshot(copy).finally(source.close);
}

/** For a dry run: a copy of the data, if there is any, that can be written to. Its queue is empty. */
export async function openScratchCopy(location: DatabaseLocation): Promise<Storage> {
  const unlessEmpty = (error: unknown): undefined => {
    if (!(error instanceof EmptyDatabaseError)) throw error;
  };
  const source = isMissing(location) ? undefined : await openUnchanged(location).catch(unlessEmpty);
  const database = source?.store.database;
  const store = await (database
    ? database.snapshot((snapshot) => copyOf(database, snapshot, ["job_failures"])).finally(source.close)
    : openScratchStore(SCHEMA_VERSION, []));
  return { store, queue: await openQueue(store), close: () => store.close() };
}
