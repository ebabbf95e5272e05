import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { WordCount } from "../vocabulary/vocabulary.js";

/** What a repository adds to its installation's sums for one word. The counts are in SUM_FIELDS' order. */
export type Entry = [word: string, uses: number, contexts: number, capitalised: number, code: number];
/** The same as a change, with the change in the number of repositories that have the word. */
export type Difference = [...Entry, repositories: number];

/** A share is stored in buckets, each of which can be replaced in a short transaction. Part of the stored format. */
const BUCKETS = 16;

export type Counts = ReadonlyMap<string, WordCount>;

/** Words that start alike stay together, so a bucket touches few pages of the sums. */
export const bucketOf = (word: string): number => ((word.charCodeAt(0) || 0) * 7 + (word.charCodeAt(1) || 0)) % BUCKETS;

export function splitIntoBuckets(counts: Counts): Entry[][] {
  const buckets = Array.from({ length: BUCKETS }, (): Entry[] => []);
  counts.forEach(({ uses, contexts, capitalised, code }, word) => {
    buckets[bucketOf(word)]?.push([word, uses, contexts, capitalised, code]);
  });
  return buckets;
}

/** For each bucket, how many of its words differ. */
export function changesByBucket(before: Counts, after: Counts): number[] {
  const changes = new Array<number>(BUCKETS).fill(0);
  after.forEach(({ uses, contexts, capitalised, code }, word) => {
    const old = before.get(word);
    const isSame =
      old?.uses === uses && old.contexts === contexts && old.capitalised === capitalised && old.code === code;
    if (!isSame) (changes[bucketOf(word)] as number)++;
  });
  for (const word of before.keys()) if (!after.has(word)) (changes[bucketOf(word)] as number)++;
  return changes;
}

export function encodeEntries(entries: readonly Entry[]): Uint8Array {
  return deflateRawSync(JSON.stringify(entries), { level: 1 });
}

export function decodeEntries(bytes: Uint8Array): Entry[] {
  return JSON.parse(inflateRawSync(bytes).toString());
}

/** What to add to the sums to turn `before` into `after`. */
export function differences(before: readonly Entry[], after: readonly Entry[]): Difference[] {
  const gone = new Map<string, Entry>();
  for (const entry of before) gone.set(entry[0], entry);
  const changes: Difference[] = [];
  for (const entry of after) {
    const old = gone.get(entry[0]);
    gone.delete(entry[0]);
    if (!old) changes.push([...entry, 1]);
    else if (entry[1] !== old[1] || entry[2] !== old[2] || entry[3] !== old[3] || entry[4] !== old[4]) {
      changes.push([entry[0], entry[1] - old[1], entry[2] - old[2], entry[3] - old[3], entry[4] - old[4], 0]);
    }
  }
  for (const old of gone.values()) changes.push([old[0], -old[1], -old[2], -old[3], -old[4], -1]);
  return changes;
}
