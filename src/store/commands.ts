import { sql } from "kysely";
import type { Database } from "./database.js";
import { writeForRepository } from "./owned-write.js";

interface StoredCommand {
  key: string;
  payload: unknown;
}

/** Each repository's inbox. A finished command keeps its key alone, so that a redelivery does nothing. */
export class Commands {
  constructor(private readonly database: Database) {}

  /** False when the key has been seen, or the repository is not stored. `payload` is any JSON value. */
  async add(repositoryId: number, key: string, payload: unknown): Promise<boolean> {
    const position = sql<number>`(
      select coalesce(max(position), 0) + 1 from commands where repository_id = ${repositoryId})`;
    const result = await writeForRepository(this.database, repositoryId, (transaction) =>
      transaction
        .insertInto("commands")
        .values({ repository_id: repositoryId, key, position, payload: JSON.stringify(payload) })
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirst(),
    );
    return result?.numInsertedOrUpdatedRows === 1n;
  }

  /** Whether it is pending or finished. */
  async has(repositoryId: number, key: string): Promise<boolean> {
    const query = this.database.read.selectFrom("commands").select("key");
    return (await query.where((row) => row.and({ repository_id: repositoryId, key })).execute()).length > 0;
  }

  /** In the order of arrival. */
  async pending(repositoryId: number): Promise<StoredCommand[]> {
    const rows = await this.database.read
      .selectFrom("commands")
      .select(["key", "payload"])
      .where("repository_id", "=", repositoryId)
      .where("payload", "is not", null)
      .$narrowType<{ payload: string }>()
      .orderBy("position")
      .execute();
    return rows.map(({ key, payload }) => ({ key, payload: JSON.parse(payload) }));
  }

  /** Ids of the installation's repositories that have a pending command. */
  async waitingRepositories(installationId: number): Promise<Set<number>> {
    const rows = await this.database.read
      .selectFrom("commands")
      .innerJoin("repositories", "id", "repository_id")
      .select("id")
      .where("installation_id", "=", installationId)
      .where("payload", "is not", null)
      .execute();
    return new Set(rows.map((row) => row.id));
  }

  async finish(repositoryId: number, key: string): Promise<void> {
    await this.database.write((transaction) =>
      transaction
        .updateTable("commands")
        .set({ payload: null })
        .where("repository_id", "=", repositoryId)
        .where("key", "=", key)
        .execute(),
    );
  }
}
