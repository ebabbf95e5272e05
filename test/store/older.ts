import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { sql } from "kysely";
import type { DatabaseLocation } from "../../src/store/database.js";
import { insertRows } from "../../src/store/dump.js";
import { migrate } from "../../src/store/migrate.js";
import { openPostgres } from "../../src/store/postgres.js";

const sample = (format: number, name: string) => readFileSync(new URL(`format-${format}/${name}`, import.meta.url));

export const backupOf = (format: number) => sample(format, "backup.jsonl").toString().trim().split("\n");

/** Puts a released format's sample at `location`, not migrated. On PostgreSQL it has no queue. */
export async function restoreSample(format: number, location: DatabaseLocation) {
  if (location.backEnd === "sqlite")
    return writeFileSync(location.path, gunzipSync(sample(format, "proofpull.sqlite.gz")));
  const database = openPostgres(location.url);
  await database.write((transaction) => sql.raw(sample(1, "postgres.sql").toString()).execute(transaction));
  await migrate(database, format);
  await database.write(async (transaction) => {
    for (const line of backupOf(format)) {
      const { table, rows } = JSON.parse(line, (_, value) =>
        value?.base64 ? Buffer.from(value.base64, "base64") : value,
      );
      if (table) await insertRows(transaction, table, rows);
    }
  });
  await database.close();
}
