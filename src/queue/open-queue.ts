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
