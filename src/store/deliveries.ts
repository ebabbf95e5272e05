import { sql } from "kysely";
import type { Database } from "./database.js";

/** GUIDs of the webhook deliveries whose work is stored. */
export class Deliveries {
  constructor(private readonly database: Database) {}

  async has(guid: string): Promise<boolean> {
    return (await this.unseen([guid])).length === 0;
  }

  async unseen(guids: readonly string[]): Promise<string[]> {
    const rows = await this.database.read
      .selectFrom("deliveries")
      .select("guid")
      .where("guid", "in", sql<string>`(select value from ${this.database.strings(guids)} as given)`)
      .execute();
    const seen = new Set(rows.map((row) => row.guid));
    return guids.filter((guid) => !seen.has(guid));
  }

  async record(guid: string, now = Date.now()): Promise<void> {
    await this.database.write((transaction) =>
      transaction
        .insertInto("deliveries")
        .values({ guid, received_at: now })
        .onConflict((conflict) => conflict.doNothing())
        .execute(),
    );
  }
}
