import { sql } from "kysely";
import { batches } from "./batches.js";
import { type Database, storable } from "./database.js";
import { writeForInstallation } from "./owned-write.js";

/** One installation's short texts that cost something to get again, such as the judge's answers. */
export class Cache {
  constructor(
    private readonly database: Database,
    private readonly installationId: number,
  ) {}

  async get(keys: readonly string[]): Promise<Map<string, string>> {
    const rows = await this.database.read
      .selectFrom("cache")
      .select(["key", "value"])
      .where("installation_id", "=", this.installationId)
      .where("key", "in", sql<string>`(select given.value from ${this.database.strings(keys)} as given)`)
      .execute();
    return new Map(rows.map((row) => [row.key, row.value]));
  }

  async set(entries: ReadonlyMap<string, string>): Promise<void> {
    const shared = { installation_id: this.installationId, stored_at: Date.now() };
    for (const batch of batches(entries, 500)) {
      await writeForInstallation(this.database, this.installationId, (transaction) =>
        transaction
          .insertInto("cache")
          .values(batch.map(([key, value]) => ({ ...shared, key, value: storable(value) })))
          .onConflict((conflict) =>
            conflict
              .columns(["installation_id", "key"])
              .doUpdateSet({ value: sql`excluded.value`, stored_at: shared.stored_at }),
          )
          .execute(),
      );
    }
  }
}
