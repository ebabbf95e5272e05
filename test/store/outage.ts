import { sql } from "kysely";
import type { Store } from "../../src/store/store.js";
import { administer } from "./back-ends.js";

/** Fills SQLite's disk, or cuts PostgreSQL's connections and refuses new ones. Returns the repair. */
export async function breakDatabase({ database }: Store): Promise<() => Promise<unknown>> {
  if (database.location.backEnd === "sqlite") {
    const limit = (pages: number) =>
      database.write((transaction) => sql.raw(`pragma max_page_count = ${pages}`).execute(transaction));
    await limit(1);
    return () => limit(1_000_000);
  }
  return cutOffPostgres(database.location.url);
}

export async function cutOffPostgres(url: string) {
  const name = new URL(url).pathname.slice(1);
  await administer(`alter database ${name} allow_connections false`);
  await administer(`select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = '${name}'`);
  return () => administer(`alter database ${name} allow_connections true`);
}
