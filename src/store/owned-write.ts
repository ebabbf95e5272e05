import type { Database, Sql } from "./database.js";

export interface Placement {
  installation_id: number;
  private: number;
}

/** Locks a repository against being moved or removed, and says where it is. */
export async function lockRepository(database: Database, transaction: Sql, id: number): Promise<Placement | undefined> {
  await database.lock(transaction, `repository ${id}`);
  return transaction
    .selectFrom("repositories")
    .select(["installation_id", "private"])
    .where("id", "=", id)
    .executeTakeFirst();
}

export async function hasInstallation(read: Sql, id: number): Promise<boolean> {
  return (await read.selectFrom("installations").select("id").where("id", "=", id).execute()).length > 0;
}

/** Writes only while the repository is stored, so a job that outlives it cannot put its data back. */
export function writeForRepository<T>(
  database: Database,
  id: number,
  work: (transaction: Sql, placement: Placement) => Promise<T>,
): Promise<T | undefined> {
  return database.write(async (transaction) => {
    const placement = await lockRepository(database, transaction, id);
    return placement && work(transaction, placement);
  });
}

/** The same for an installation. */
export function writeForInstallation<T>(
  database: Database,
  id: number,
  work: (transaction: Sql) => Promise<T>,
): Promise<T | undefined> {
  return database.write(async (transaction) => {
    await database.lock(transaction, `installation ${id}`);
    return (await hasInstallation(transaction, id)) ? work(transaction) : undefined;
  });
}
