import { sql } from "kysely";
import { UNUSED, type Usage } from "../vocabulary/vocabulary.js";
import { among } from "./among.js";
import { batches } from "./batches.js";
import type { Database, Sql } from "./database.js";
import { SUM_FIELDS } from "./tables.js";
import { bucketOf, decodeEntries, type Entry } from "./word-share.js";

const SHARES_PER_READ = 50;
const BUCKETS_PER_READ = 500;

async function installationSums(read: Sql, installationId: number): Promise<Map<string, Usage>> {
  const sums = SUM_FIELDS.map((field) => `public_${field} + private_${field} as ${field}`);
  const { rows } = await sql<Usage & { word: string }>`
    select word, ${sql.raw(sums.join())} from words where installation_id = ${installationId}`.execute(read);
  return new Map(rows.map(({ word, ...usage }) => [word, usage]));
}

export function addEntries(sums: Map<string, Usage>, entries: readonly Entry[], sign = 1): Map<string, Usage> {
  for (const [word, uses, contexts, capitalised, code] of entries) {
    const sum = sums.get(word) ?? { ...UNUSED };
    sum.uses += sign * uses;
    sum.contexts += sign * contexts;
    sum.capitalised += sign * capitalised;
    sum.code += sign * code;
    sum.repositories += sign;
    sums.set(word, sum);
  }
  return sums;
}

/** The shares of just these repositories, summed. It can take seconds, so it is not for the thread that serves HTTP. */
export function sumWords(
  database: Database,
  installationId: number,
  repositoryIds: readonly number[],
): Promise<Map<string, Usage>> {
  // One moment, so that what is taken out of the sums is exactly what they hold.
  return database.snapshot(async (read) => {
    const wanted = new Set(repositoryIds);
    const all = await read
      .selectFrom("repositories")
      .select("id")
      .where("installation_id", "=", installationId)
      .execute();
    const subtracts = wanted.size > all.length / 2;
    const sums = subtracts ? await installationSums(read, installationId) : new Map<string, Usage>();
    const others = all.map(({ id }) => id).filter((id) => wanted.has(id) !== subtracts);
    for (const ids of batches(others, SHARES_PER_READ)) {
      const shares = await read.selectFrom("word_shares").select("counts").where(among(database, ids)).execute();
      for (const { counts } of shares) addEntries(sums, decodeEntries(counts), subtracts ? -1 : 1);
    }
    return sums;
  });
}

/** By repository id: the entries of its share that start with `word`. */
export async function entriesOfWord(
  database: Database,
  repositoryIds: readonly number[],
  word: string,
): Promise<Map<number, Entry[]>> {
  const found = new Map<number, Entry[]>();
  for (const ids of batches(repositoryIds, BUCKETS_PER_READ)) {
    const query = database.read.selectFrom("word_shares").select(["repository_id", "counts"]);
    for (const row of await query.where(among(database, ids)).where("bucket", "=", bucketOf(word)).execute())
      found.set(
        row.repository_id,
        decodeEntries(row.counts).filter(([entry]) => entry.startsWith(word.slice(0, 30))),
      );
  }
  return found;
}
