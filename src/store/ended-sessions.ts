import type { Database } from "./database.js";

/** The dashboard's sessions that were signed out of. A session is a cookie, and a copy of it would open until it expires. */
export class EndedSessions {
  constructor(private readonly database: Database) {}

  async add(id: string, now = Date.now()): Promise<void> {
    await this.database.write((transaction) =>
      transaction
        .insertInto("ended_sessions")
        .values({ id, ended_at: now })
        .onConflict((conflict) => conflict.doNothing())
        .execute(),
    );
  }

  async has(id: string): Promise<boolean> {
    const query = this.database.read.selectFrom("ended_sessions").select("id").where("id", "=", id);
    return (await query.executeTakeFirst()) !== undefined;
  }
}
