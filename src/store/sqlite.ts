import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread } from "node:worker_threads";
import Sqlite from "better-sqlite3";
import { Kysely, SqliteDialect, sql } from "kysely";
import type { Database, Sql } from "./database.js";
import { GroupCommit, whenFree } from "./group-commit.js";
import { refuseNewerSchema } from "./migrate.js";
import { sqlitePresence } from "./sqlite-presence.js";

const CACHED_STATEMENTS = 200;
const WAL_BYTES_KEPT = 16 * 1024 * 1024;

function connectToWrite(path: string): [reader: Sqlite.Database, writer: Sqlite.Database] {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  // SQLite would let everyone read it. Only if it is new: closing a file drops this process's locks on it.
  if (!existsSync(path)) writeFileSync(path, "", { flag: "a", mode: 0o600 });
  // Waiting inside SQLite would block the thread, so GroupCommit waits for the write lock instead.
  return [new Sqlite(path), new Sqlite(path, { timeout: 0 })];
}

function connectToRead(path: string): [reader: Sqlite.Database, writer: Sqlite.Database] {
  // At its close, an ordinary connection folds a log that it found into the file. A read-only one leaves a new log behind.
  const connection = new Sqlite(path, { fileMustExist: true, readonly: existsSync(`${realpathSync(path)}-wal`) });
  connection.pragma("query_only = ON");
  return [connection, connection];
}

export async function openSqlite(path: string, isReadOnly = false): Promise<Database> {
  const [reader, writer] = isReadOnly ? connectToRead(path) : connectToWrite(path);
  const read = withKysely(reader);
  const write = withKysely(writer);
  const disconnect = (): void => {
    reader.close();
    writer.close();
  };
  try {
    await refuseNewerSchema(read, "sqlite");
    if (!isReadOnly) await whenFree(() => configure(reader, writer));
  } catch (error) {
    disconnect();
    throw error;
  }
  const commits = new GroupCommit(writer);
  const presence = sqlitePresence(path);
  return {
    location: { backEnd: "sqlite", path },
    presence,
    read,
    write: (work) => commits.run(() => work(write)),
    writePatiently: (work) => commits.run(() => work(write)),
    snapshot: (work) => read.transaction().execute(work),
    lock: async () => {}, // SQLite has one writer at a time.
    giveWay: () => sleep(2),
    strings: (values) => sql`json_each(${JSON.stringify(values)})`,
    tuples: (values) => sql`jsonb_each(${JSON.stringify(values)})`,
    scrub: () => commits.emptyLog(),
    close: async () => {
      await commits.idle();
      await presence.leave();
      disconnect();
    },
  };
}

function configure(reader: Sqlite.Database, writer: Sqlite.Database): void {
  writer.pragma("journal_mode = WAL");
  writer.pragma("synchronous = FULL");
  writer.pragma("foreign_keys = ON");
  writer.pragma("secure_delete = ON");
  writer.pragma(`journal_size_limit = ${WAL_BYTES_KEPT}`);
  // A checkpoint blocks its thread, so a job's thread should come to it before the one that answers webhooks.
  writer.pragma(`wal_autocheckpoint = ${isMainThread ? 3000 : 1000}`);
  writer.pragma("cache_size = -4000");
  reader.pragma("cache_size = -2000");
  reader.pragma("query_only = ON");
}

/** Kysely prepares each statement afresh, which takes longer than running most of ours. */
function withKysely(connection: Sqlite.Database): Sql {
  const statements = new Map<string, Sqlite.Statement>();
  const prepare = (text: string): Sqlite.Statement => {
    if (statements.size > CACHED_STATEMENTS) statements.clear();
    const statement = statements.get(text) ?? connection.prepare(text);
    statements.set(text, statement);
    return statement;
  };
  return new Kysely({ dialect: new SqliteDialect({ database: { prepare, close: () => connection.close() } }) });
}
