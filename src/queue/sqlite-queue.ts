import { sql } from "kysely";
import type { Database } from "../store/database.js";
import { installationOf, type Job, keyOf } from "./job.js";
import type { Queue, QueuedJob } from "./queue.js";

export class SqliteQueue implements Queue {
  constructor(private readonly database: Database) {}

  async add(job: Job, { delayMs = 0 } = {}): Promise<void> {
    const columns = { job: JSON.stringify(job), installation_id: installationOf(job) };
    const dueAt = Date.now() + Math.max(0, Math.ceil(delayMs));
    await this.database.write((transaction) =>
      transaction
        .insertInto("jobs")
        .values({ key: keyOf(job), ...columns, due_at: dueAt })
        .onConflict((conflict) =>
          conflict.column("key").doUpdateSet({ ...columns, due_at: sql`min(coalesce(due_at, ${dueAt}), ${dueAt})` }),
        )
        .execute(),
    );
  }

  async list(): Promise<QueuedJob[]> {
    const rows = await this.database.read.selectFrom("jobs").selectAll().orderBy("due_at").execute();
    return rows.map((row) => ({ job: JSON.parse(row.job), running: row.taken_by !== null, dueAt: row.due_at ?? 0 }));
  }

  async close(): Promise<void> {}
}
