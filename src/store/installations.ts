import { type Selectable, sql } from "kysely";
import { deleteFiles } from "./blobs.js";
import type { Database } from "./database.js";
import { deleteGradually } from "./delete-gradually.js";
import { writeForInstallation, writeForRepository } from "./owned-write.js";
import type { Tables } from "./tables.js";

export interface Installation {
  id: number;
  account: string;
  suspended: boolean;
  /** False until its repositories have first been listed. */
  listed: boolean;
  /** When GitHub's rate limit lets its work go on. */
  pausedUntil?: number;
  /** Its IP allow list refused this server's last job. */
  refusesAddress?: true;
}

type Flags = Partial<Pick<Installation, "suspended" | "listed">>;

export class Installations {
  constructor(private readonly database: Database) {}

  async get(id: number): Promise<Installation | undefined> {
    const row = await this.database.read.selectFrom("installations").selectAll().where("id", "=", id).execute();
    return row.map(fromRow)[0];
  }

  async list(): Promise<Installation[]> {
    return (await this.database.read.selectFrom("installations").selectAll().orderBy("id").execute()).map(fromRow);
  }

  /** Adds or updates. A flag that is left out stays as it is. Writes nothing when nothing differs. */
  async save({ id, account, suspended, listed }: Pick<Installation, "id" | "account"> & Flags): Promise<void> {
    const stored = await this.get(id);
    const same = (flag: keyof Flags, given?: boolean): boolean => given === undefined || given === stored?.[flag];
    if (stored?.account === account && same("suspended", suspended) && same("listed", listed)) return;
    const changes = {
      account,
      ...(suspended !== undefined && { suspended: Number(suspended) }),
      ...(listed !== undefined && { listed: Number(listed) }),
    };
    await this.database.write((transaction) =>
      transaction
        .insertInto("installations")
        .values({ id, suspended: 0, listed: 0, ...changes })
        .onConflict((conflict) => conflict.column("id").doUpdateSet(changes))
        .execute(),
    );
  }

  /** Never shortens a pause. */
  async pause(id: number, until: number): Promise<void> {
    await this.database.write((transaction) =>
      transaction
        .updateTable("installations")
        .set({ paused_until: Math.ceil(until) })
        .where("id", "=", id)
        .where((row) => row.or([row("paused_until", "is", null), row("paused_until", "<", Math.ceil(until))]))
        .execute(),
    );
  }

  async setRefusesAddress(id: number, refuses: boolean): Promise<void> {
    await this.database.write((transaction) =>
      transaction
        .updateTable("installations")
        .set({ refuses_address: Number(refuses) })
        .where("id", "=", id)
        .execute(),
    );
  }

  /** Deletes all of its data. Its own row goes last, so the catch-up finishes a removal that was cut short. */
  async remove(id: number): Promise<void> {
    const { read } = this.database;
    const repositories = await read.selectFrom("repositories").select("id").where("installation_id", "=", id).execute();
    for (const repository of repositories) {
      await deleteFiles(this.database, repository.id);
      await writeForRepository(this.database, repository.id, (transaction) =>
        transaction
          .deleteFrom("repositories")
          .where("id", "=", repository.id)
          .where("installation_id", "=", id)
          .execute(),
      );
    }
    await deleteGradually(this.database, "words", "installation_id, word", sql`installation_id = ${id}`);
    await writeForInstallation(this.database, id, async (transaction) => {
      await transaction.deleteFrom("job_failures").where("installation_id", "=", id).execute();
      await transaction.deleteFrom("installations").where("id", "=", id).execute();
    });
    await this.database.scrub();
  }
}

function fromRow(row: Selectable<Tables["installations"]>): Installation {
  return {
    id: row.id,
    account: row.account,
    suspended: row.suspended === 1,
    listed: row.listed === 1,
    pausedUntil: row.paused_until ?? undefined,
    refusesAddress: row.refuses_address === 1 || undefined,
  };
}
