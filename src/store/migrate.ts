import { sql } from "kysely";
import type { Database, DatabaseLocation, Sql } from "./database.js";
import { MIGRATIONS } from "./migrations.js";

export const SCHEMA_VERSION = MIGRATIONS.length;

export class NewerSchemaError extends Error {
  constructor(version: number) {
    super(
      `The database is from a newer release (schema ${version}; this one knows ${SCHEMA_VERSION}) ` +
        "and was left untouched. Upgrade proofpull, or import a backup into an empty database.",
    );
  }
}

export class EmptyDatabaseError extends Error {
  constructor() {
    super("the database is empty: set DATABASE_URL or PROOFPULL_DATA_DIR as for serve");
  }
}

/** Returns the stored schema's version, 0 for an empty database, and writes nothing. */
export async function refuseNewerSchema(read: Sql, backEnd: DatabaseLocation["backEnd"]): Promise<number> {
  const table =
    backEnd === "sqlite"
      ? sql`select 1 from sqlite_master where name = 'schema_version'`
      : sql`select 1 from pg_tables where tablename = 'schema_version' and schemaname = current_schema()`;
  if ((await table.execute(read)).rows.length === 0) return 0;
  const { version } = await read.selectFrom("schema_version").select("version").executeTakeFirstOrThrow();
  if (version > SCHEMA_VERSION) throw new NewerSchemaError(version);
  return version;
}

/** Brings the schema up to `target`, wholly or not at all. Any number of processes may call it at once. */
export async function migrate(database: Database, target = SCHEMA_VERSION): Promise<void> {
  const { backEnd } = database.location;
  if ((await refuseNewerSchema(database.read, backEnd)) >= target) return;
  await database.write(async (transaction) => {
    await database.lock(transaction, "migrations");
    const version = await refuseNewerSchema(transaction, backEnd);
    if (version === 0) {
      await sql`create table schema_version (version integer not null)`.execute(transaction);
      await transaction.insertInto("schema_version").values({ version }).execute();
    }
    for (const step of MIGRATIONS.slice(version, target).flatMap((migration) => migration(backEnd))) {
      await (typeof step === "string" ? sql.raw(step).execute(transaction) : step(transaction));
    }
    await transaction.updateTable("schema_version").set({ version: target }).execute();
  });
}
