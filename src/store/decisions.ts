import { type RawBuilder, sql } from "kysely";
import type { Entry, Verdict } from "../pull-request/decisions/entry.js";
import { keyOf } from "../text/tokens.js";
import { among } from "./among.js";
import { batches } from "./batches.js";
import { type Database, type Sql, storable } from "./database.js";

interface Owners {
  repositoryId: number;
  installationId: number;
}

export interface StoredEntry {
  repositoryId: number;
  entry: Entry;
}

/** The condition that a row of `decision_log` has neither been taken back nor lapsed. */
export function isStanding(now = Date.now()): RawBuilder<boolean> {
  return sql`((decision_log.ends_at is null or decision_log.ends_at > ${now})
    and not exists (select 1 from decision_log as later where later.undoes = decision_log.id))`;
}

/** An entry belongs to its repository, unless it holds everywhere: then it outlives the repository. */
export async function appendEntries(transaction: Sql, owners: Owners, entries: readonly Entry[]): Promise<void> {
  if (entries.length === 0) return;
  const { rows } = await sql<{ last: number | null }>`select max(position) as last from decision_log
    where repository_id = ${owners.repositoryId} or installation_id = ${owners.installationId}`.execute(transaction);
  const first = (rows[0]?.last ?? 0) + 1;
  const values = entries.map((entry, at) => ({
    id: entry.id,
    repository_id: entry.isEverywhere ? null : owners.repositoryId,
    installation_id: entry.isEverywhere ? owners.installationId : null,
    position: first + at,
    verdict: entry.verdict,
    word: entry.subject.kind === "word" ? storable(keyOf(entry.subject.word)) : null,
    decided_at: entry.origin.at ?? 0,
    ends_at: entry.until === undefined ? null : Math.ceil(entry.until),
    undoes: entry.undoes ?? null,
    entry: JSON.stringify(entry),
  }));
  for (const batch of batches(values, 500)) await transaction.insertInto("decision_log").values(batch).execute();
}

/** Reads the log of decisions. It is written with a repository's state, by `Repositories.update`. */
export class Decisions {
  constructor(private readonly database: Database) {}

  /** All that bears on one repository, oldest first. */
  async log({ repositoryId, installationId }: Owners): Promise<Entry[]> {
    const rows = await this.database.read
      .selectFrom("decision_log")
      .select("entry")
      .where((row) => row.or([row("repository_id", "=", repositoryId), row("installation_id", "=", installationId)]))
      .orderBy("position")
      .orderBy("id")
      .execute();
    return rows.map(({ entry }) => JSON.parse(entry));
  }

  /** The repositories' own standing entries, newest first, and those of unknown age last. */
  async standing(
    repositoryIds: readonly number[],
    verdicts: readonly Verdict[],
    limit?: number,
  ): Promise<StoredEntry[]> {
    const query = this.database.read
      .selectFrom("decision_log")
      .select(["repository_id", "entry"])
      .where(among(this.database, repositoryIds))
      .where("verdict", "in", verdicts)
      .where(isStanding())
      .$narrowType<{ repository_id: number }>()
      .orderBy("decided_at", "desc")
      .orderBy("position", "desc")
      .orderBy("id");
    const rows = await (limit === undefined ? query : query.limit(limit)).execute();
    return rows.map((row) => ({ repositoryId: row.repository_id, entry: JSON.parse(row.entry) }));
  }

  /** The standing entries that ignore a word in the whole installation, oldest first. */
  async everywhere(installationId: number): Promise<Entry[]> {
    const rows = await this.database.read
      .selectFrom("decision_log")
      .select("entry")
      .where((row) => row.and({ installation_id: installationId, verdict: "ignore" }))
      .where(isStanding())
      .orderBy("position")
      .execute();
    return rows.map(({ entry }) => JSON.parse(entry));
  }
}
