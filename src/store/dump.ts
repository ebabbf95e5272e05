import { sql } from "kysely";
import type { Sql } from "./database.js";
import { SCHEMA_VERSION } from "./migrate.js";
import { RELEASED_TABLES, type TableKeys } from "./released-tables.js";
import type { Tables } from "./tables.js";

export type Row = Record<string, string | number | Uint8Array | null>;

export interface Page {
  table: string;
  rows: Row[];
}

/** The queue's tables differ between back ends, so jobs are moved through the queue instead. */
type DataTable = Exclude<keyof Tables, "schema_version" | "jobs" | "job_leases">;

/** Each table's primary key. A table comes after those that it refers to. */
const KEYS: { [Table in DataTable]: (keyof Tables[Table] & string)[] } = {
  installations: ["id"],
  repositories: ["id"],
  repository_states: ["repository_id"],
  blobs: ["repository_id", "id"],
  index_parts: ["repository_id", "part"],
  word_shares: ["repository_id", "bucket"],
  words: ["installation_id", "word"],
  commands: ["repository_id", "key"],
  deliveries: ["guid"],
  ended_sessions: ["id"],
  setup_checks: ["topic"],
  openings: ["installation_id", "repository_id", "opened_at"],
  cache: ["installation_id", "key"],
  contributions: ["repository_id", "pull"],
  allowances: ["installation_id", "name"],
  job_failures: ["key", "installation_id"],
  reviews: ["repository_id"],
  decision_log: ["id"],
  receipts: ["repository_id", "key"],
  activity: ["repository_id", "day"],
};

export const DATA_TABLES = Object.keys(KEYS) as DataTable[];

const BULKY: readonly string[] = [
  "repository_states",
  "blobs",
  "index_parts",
  "word_shares",
  "contributions",
  "reviews",
];

/** The data tables of the schema with this version. */
export function tablesAt(version: number): TableKeys {
  const tables = version === SCHEMA_VERSION ? KEYS : RELEASED_TABLES[version];
  if (!tables) throw new Error(`the tables of schema ${version} are not known`);
  return tables;
}

/** All of a table, in pages that are small enough to hold and to insert at once. */
export async function* readPages(read: Sql, table: string, version = SCHEMA_VERSION): AsyncGenerator<Row[]> {
  const columns = tablesAt(version)[table] ?? [];
  const key = sql.join(columns.map((column) => sql.ref(column)));
  const size = BULKY.includes(table) ? 16 : 500;
  let rest = sql`true`;
  for (;;) {
    const query = sql<Row>`select * from ${sql.table(table)} where ${rest} order by ${key} limit ${size}`;
    const { rows } = await query.execute(read);
    const last = rows.at(-1);
    if (!last) return;
    yield rows;
    rest = sql`(${key}) > (${sql.join(columns.map((column) => last[column]))})`;
  }
}

/** All the data of a database whose schema has this version, in an order in which it can be inserted. */
export async function* readTables(read: Sql, version: number, without: readonly string[] = []): AsyncGenerator<Page> {
  for (const table of Object.keys(tablesAt(version)).filter((each) => !without.includes(each))) {
    for await (const rows of readPages(read, table, version)) yield { table, rows };
  }
}

export async function insertRows(transaction: Sql, table: string, rows: readonly Row[]): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  const values = rows.map((row) => sql`(${sql.join(columns.map((column) => row[column]))})`);
  await sql`
    insert into ${sql.table(table)} (${sql.join(columns.map((column) => sql.id(column)))})
    values ${sql.join(values)}`.execute(transaction);
}

export async function deleteEverything(transaction: Sql): Promise<void> {
  for (const table of DATA_TABLES.toReversed()) await transaction.deleteFrom(table).execute();
}
