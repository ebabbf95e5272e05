import type { Receipt } from "../pull-request/review/types.js";
import { among } from "./among.js";
import type { Database } from "./database.js";
import { writeForRepository } from "./owned-write.js";

const MOST_LISTED = 100;

/** What came of the dashboard's requests, for the people who made them. */
export class Receipts {
  constructor(private readonly database: Database) {}

  async add(repositoryId: number, receipts: readonly Receipt[]): Promise<void> {
    if (receipts.length === 0) return;
    await writeForRepository(this.database, repositoryId, async (transaction) => {
      for (const { key, who, at, done, remarks } of receipts) {
        const receipt = JSON.stringify({ key, who, at, done, remarks });
        await transaction
          .insertInto("receipts")
          .values({ repository_id: repositoryId, key, who, asked_at: at, receipt })
          .onConflict((conflict) => conflict.doNothing())
          .execute();
      }
    });
  }

  /** One person's latest, newest first. */
  async list(repositoryIds: readonly number[], who: string): Promise<{ repositoryId: number; receipt: Receipt }[]> {
    const rows = await this.database.read
      .selectFrom("receipts")
      .select(["repository_id", "receipt"])
      .where("who", "=", who)
      .where(among(this.database, repositoryIds))
      .orderBy("asked_at", "desc")
      .limit(MOST_LISTED)
      .execute();
    return rows.map((row) => ({ repositoryId: row.repository_id, receipt: JSON.parse(row.receipt) }));
  }
}
