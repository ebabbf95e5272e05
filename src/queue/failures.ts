import { type Database, storable } from "../store/database.js";
import { installationOf, type Job, keyOf } from "./job.js";

const MAX_ERROR_LENGTH = 500;

/** How often each job has failed since it last succeeded. */
export class Failures {
  constructor(private readonly database: Database) {}

  async count(job: Job): Promise<number> {
    const row = await this.database.read
      .selectFrom("job_failures")
      .select("failures")
      .where((where) => where.and(identify(job)))
      .executeTakeFirst();
    return row?.failures ?? 0;
  }

  async record(job: Job, failures: number, setAside: boolean, error: string): Promise<void> {
    const columns = { failures, set_aside: Number(setAside), error: storable(error.slice(0, MAX_ERROR_LENGTH)) };
    await this.database.write((transaction) =>
      transaction
        .insertInto("job_failures")
        .values({ ...identify(job), ...columns })
        .onConflict((conflict) => conflict.columns(["key", "installation_id"]).doUpdateSet(columns))
        .execute(),
    );
  }

  async clear(job: Job): Promise<void> {
    await this.database.write((transaction) =>
      transaction
        .deleteFrom("job_failures")
        .where((where) => where.and(identify(job)))
        .execute(),
    );
  }
}

function identify(job: Job): { key: string; installation_id: number } {
  return { key: keyOf(job), installation_id: installationOf(job) };
}
