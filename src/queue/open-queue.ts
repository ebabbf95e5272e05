import type { Database } from "../store/database.js";
import type { Store } from "../store/store.js";
import type { Queue } from "./queue.js";

/** The queue that lives in the store's database. Close it before the store. */
export async function openQueue({ database }: Store): Promise<Queue> {
  const { location } = database;
  if (location.backEnd === "postgres") {
    return (await import("./postgres-queue.js")).openPostgresQueue(database, location.url);
  }
  return new (await import("./sqlite-queue.js")).SqliteQueue(database, location.path);
}

/** Enough of the queue to list its jobs. Unlike `openQueue`, it never creates or upgrades BullMQ's tables. */
export async function readQueue(database: Database): Promise<Pick<Queue, "contents">> {
  const { location } = database;
  if (location.backEnd === "postgres") return (await import("./postgres-queue.js")).readPostgresQueue(database);
  return new (await import("./sqlite-queue.js")).SqliteQueue(database, location.path);
}
