import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { insertRows, type Page, readTables } from "./dump.js";
import { migrate, SCHEMA_VERSION } from "./migrate.js";
import { checkSqliteDriver } from "./sqlite-driver.js";
import { openDatabase, Store } from "./store.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** It will hold the text of private repositories, so it goes with the process at the latest. */
function makePrivateFolder(): { path: string; remove(): void } {
  const path = mkdtempSync(join(tmpdir(), "proofpull-copy-"));
  const remove = (): void => {
    process.off("exit", remove);
    for (const signal of SIGNALS) process.off(signal, removeAndDie);
    rmSync(path, { recursive: true, force: true });
  };
  const removeAndDie = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  process.on("exit", remove);
  for (const signal of SIGNALS) if (process.listenerCount(signal) === 0) process.on(signal, removeAndDie);
  return { path, remove };
}

/** A SQLite database that is made at schema `version`, filled with that schema's rows, and migrated. Closing deletes it. */
export async function openScratchStore(version: number, pages: AsyncIterable<Page> | Iterable<Page>): Promise<Store> {
  await checkSqliteDriver("A working copy of the data needs SQLite, even beside PostgreSQL");
  const folder = makePrivateFolder();
  const database = await openDatabase({ backEnd: "sqlite", path: join(folder.path, "proofpull.sqlite") });
  const store = new Store({ ...database, close: () => database.close().finally(folder.remove) });
  try {
    await migrate(database, version);
    await database.writePatiently(async (transaction) => {
      for await (const { table, rows } of pages) await insertRows(transaction, table, rows);
    });
    await migrate(database);
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

/** The rows of schema `version`, as today's schema holds them. */
export async function* upgradePages(version: number, pages: AsyncIterable<Page>): AsyncGenerator<Page> {
  if (version === SCHEMA_VERSION) return yield* pages;
  const scratch = await openScratchStore(version, pages);
  try {
    yield* readTables(scratch.database.read, SCHEMA_VERSION);
  } finally {
    await scratch.close();
  }
}
