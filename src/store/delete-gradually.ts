import { type RawBuilder, sql } from "kysely";
import type { Database } from "./database.js";
import type { Tables } from "./tables.js";

const ROWS_PER_DELETE = 1000;

/** Deletes the rows that meet `condition` in short transactions, so that webhooks get their turn. */
export async function deleteGradually(
  database: Database,
  table: keyof Tables,
  key: string,
  condition: RawBuilder<unknown>,
): Promise<void> {
  const statement = sql`
    delete from ${sql.table(table)} where (${sql.raw(key)}) in (
      select ${sql.raw(key)} from ${sql.table(table)} where ${condition} limit ${ROWS_PER_DELETE})`;
  while ((await database.write((transaction) => statement.execute(transaction))).numAffectedRows) {
    await database.giveWay();
  }
}
