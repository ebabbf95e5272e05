import { sql } from "kysely";
import type { Database } from "./database.js";
import { writeForRepository } from "./owned-write.js";

/** What is remembered of one person's pull request. */
export interface StoredContribution {
  /** What it was at the end of the last look. */
  revision?: string;
  /** How many looks were asked for whatever its revision, and how many of those were taken. */
  asked: number;
  answered: number;
  /** Any JSON value. */
  state?: unknown;
}

export class Contributions {
  constructor(private readonly database: Database) {}

  async get(repositoryId: number, pull: number): Promise<StoredContribution | undefined> {
    const row = await this.database.read
      .selectFrom("contributions")
      .select(["revision", "asked", "answered", "state"])
      .where((where) => where.and({ repository_id: repositoryId, pull }))
      .executeTakeFirst();
    return row && { ...row, revision: row.revision ?? undefined, state: row.state ? JSON.parse(row.state) : undefined };
  }

  /** Those on which something was shown, unless they were closed at the last look. */
  async withState(repositoryId: number): Promise<{ pull: number; state: unknown }[]> {
    const rows = await this.database.read
      .selectFrom("contributions")
      .select(["pull", "state"])
      .where("repository_id", "=", repositoryId)
      .where("revision", "<>", "")
      .execute();
    return rows.flatMap(({ pull, state }) => (state ? { pull, state: JSON.parse(state) } : []));
  }

  /** A key that is left out stays as it is. */
  async save(repositoryId: number, pull: number, changes: Partial<Omit<StoredContribution, "asked">>): Promise<void> {
    const columns = { ...changes, state: JSON.stringify(changes.state), updated_at: Date.now() };
    await writeForRepository(this.database, repositoryId, (transaction) =>
      transaction
        .insertInto("contributions")
        .values({ ...columns, repository_id: repositoryId, pull, asked: 0, answered: changes.answered ?? 0 })
        .onConflict((conflict) => conflict.columns(["repository_id", "pull"]).doUpdateSet(columns))
        .execute(),
    );
  }

  /** Asks for another look at a stored one. It is a count, so that a look already under way does not pass for it. */
  async askAgain(repositoryId: number, pull: number): Promise<void> {
    await this.database.write((transaction) =>
      transaction
        .updateTable("contributions")
        .set({ asked: sql`asked + 1` })
        .where((where) => where.and({ repository_id: repositoryId, pull }))
        .execute(),
    );
  }

  /** The numbers of those that wait for a look that was asked for. */
  async unanswered(repositoryId: number): Promise<number[]> {
    const rows = await this.database.read
      .selectFrom("contributions")
      .select("pull")
      .where("repository_id", "=", repositoryId)
      .whereRef("asked", ">", "answered")
      .execute();
    return rows.map(({ pull }) => pull);
  }
}
