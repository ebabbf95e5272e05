import { sql } from "kysely";
import type { Day } from "../pull-request/state.js";
import { among } from "./among.js";
import { batches } from "./batches.js";
import type { Database } from "./database.js";
import { writeForRepository } from "./owned-write.js";

export type FixCounts = Omit<Day, "day">;

/** Each repository's totals by day, as its last job worked them out, so that a page can sum them. */
export class Activity {
  constructor(private readonly database: Database) {}

  /** Gives by how much each total has risen. Writes nothing when nothing differs. */
  async replace(repositoryId: number, days: readonly Day[]): Promise<FixCounts> {
    const before = await this.byDay([repositoryId]);
    const asText = (rows: readonly Day[]): string => JSON.stringify(rows, ["day", "proposed", "merged", "declined"]);
    if (asText(before) !== asText(days)) {
      await writeForRepository(this.database, repositoryId, async (transaction) => {
        await transaction.deleteFrom("activity").where("repository_id", "=", repositoryId).execute();
        const rows = days.map((day) => ({ repository_id: repositoryId, ...day }));
        for (const batch of batches(rows, 500)) await transaction.insertInto("activity").values(batch).execute();
      });
    }
    const sum = (rows: readonly Day[], name: keyof FixCounts): number => rows.reduce((all, day) => all + day[name], 0);
    const rise = (name: keyof FixCounts): number => Math.max(0, sum(days, name) - sum(before, name));
    return { proposed: rise("proposed"), merged: rise("merged"), declined: rise("declined") };
  }

  /** Summed over the repositories, oldest first. A day on which nothing happened is left out. */
  async byDay(repositoryIds: readonly number[]): Promise<Day[]> {
    const { rows } = await sql<Day>`
      select day, sum(proposed) as proposed, sum(merged) as merged, sum(declined) as declined
      from activity where ${among(this.database, repositoryIds)} group by day order by day`.execute(this.database.read);
    return rows;
  }
}
