import type { Store } from "../store/store.js";
import type { Queue } from "./queue.js";
import { SqliteQueue } from "./sqlite-queue.js";

/** The queue that lives in the store's database. Close it before the store. */
export async function openQueue({ database }: Store): Promise<Queue> {
  return new SqliteQueue(database);
}
