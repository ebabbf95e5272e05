import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { openQueue } from "../queue/open-queue.js";
import type { Queue } from "../queue/queue.js";
import type { DatabaseLocation } from "../store/database.js";
import { EmptyDatabaseError, NewerSchemaError } from "../store/migrate.js";
import { checkSqliteDriver } from "../store/sqlite-driver.js";
import { openStore, type Store } from "../store/store.js";

const RETRY_MS = 250;
/** PostgreSQL is not up yet, or is restarting. */
const STARTING = new Set(["ECONNREFUSED", "ECONNRESET", "57P01", "57P02", "57P03"]);

export interface Storage {
  store: Store;
  queue: Queue;
  close(): Promise<void>;
}

export function openStorage(location: DatabaseLocation, patienceMs = 0): Promise<Storage> {
  return openPatiently(location, patienceMs, () => openWithQueue(location));
}

/** Waits up to `patienceMs` for PostgreSQL. A failure says which variable to check. */
export async function openPatiently<T>(
  location: DatabaseLocation,
  patienceMs: number,
  open: () => Promise<T>,
): Promise<T> {
  if (location.backEnd === "sqlite") await checkSqliteDriver();
  const deadline = performance.now() + patienceMs;
  for (;;) {
    try {
      return await open();
    } catch (error) {
      if (error instanceof NewerSchemaError || error instanceof EmptyDatabaseError) throw error;
      const { code = "", message } = error as NodeJS.ErrnoException;
      const starting = STARTING.has(code) || message.startsWith("Connection terminated");
      if (!starting || performance.now() >= deadline) throw new Error(explain(location, message || code));
      await sleep(RETRY_MS);
    }
  }
}

export function isMissing(location: DatabaseLocation): boolean {
  return location.backEnd === "sqlite" && !existsSync(location.path);
}

/** For a process that stores deliveries or runs jobs. No import can replace the data until it is closed. */
export async function openServedStorage(location: DatabaseLocation, patienceMs = 0): Promise<Storage> {
  const storage = await openStorage(location, patienceMs);
  try {
    if (await storage.store.database.presence.join()) return storage;
    throw new Error("`proofpull import` is replacing the data: start again when it has finished");
  } catch (error) {
    await storage.close();
    throw error;
  }
}

async function openWithQueue(location: DatabaseLocation): Promise<Storage> {
  const store = await openStore(location);
  try {
    const queue = await openQueue(store);
    return { store, queue, close: () => queue.close().finally(() => store.close()) };
  } catch (error) {
    await store.close();
    throw error;
  }
}

function explain(location: DatabaseLocation, cause: string): string {
  return location.backEnd === "sqlite"
    ? `cannot open ${location.path} (${cause}): set PROOFPULL_DATA_DIR to a folder that proofpull can write to`
    : `cannot use PostgreSQL (${cause}): check DATABASE_URL${/\b(SSL|TLS|certificate|encryption)\b/i.test(cause) ? "'s sslmode and sslrootcert" : " and that the server is up"}`;
}
