import { hashStep } from "../lexicon/hash.js";
import type { RepositoryIndex } from "./repository-index.js";

const BUCKETS = 2 ** 16;

/** Tells most texts apart by their length and three of their characters. */
export function bucketOf(text: string): number {
  const { length } = text;
  const early = hashStep(hashStep(length, text.charCodeAt(length >> 2)), text.charCodeAt(length >> 1));
  return (hashStep(early, text.charCodeAt(length - (length >> 2) - 1)) >>> 0) % BUCKETS;
}

/** Finds a passage by its source. Of an earlier index's, only those in the same bucket are looked at. */
export class PassageNumbers {
  private readonly byKind: Map<string, number>[] = [];
  /** For each bucket, one more than its last passage that is not yet in `byKind`; for each passage, the one before. */
  private chains: { last: Uint32Array; before: Uint32Array } | undefined;

  constructor(private readonly previous?: RepositoryIndex) {}

  get(kind: number, text: string): number | undefined {
    if (this.previous) this.open(this.previous, bucketOf(text));
    return this.byKind[kind]?.get(text);
  }

  set(kind: number, text: string, passage: number): void {
    this.byKind[kind] ??= new Map();
    this.byKind[kind].set(text, passage);
  }

  private open({ buckets, kinds, texts }: RepositoryIndex, bucket: number): void {
    this.chains ??= chainsOf(buckets);
    const { last, before } = this.chains;
    for (let next = last[bucket] as number; next > 0; next = before[next - 1] as number) {
      this.set(kinds[next - 1] as number, texts.get(next - 1), next - 1);
    }
    last[bucket] = 0;
  }
}

function chainsOf(buckets: Uint32Array): { last: Uint32Array; before: Uint32Array } {
  const [last, before] = [new Uint32Array(BUCKETS), new Uint32Array(buckets.length)];
  for (let passage = 0; passage < buckets.length; passage++) {
    const bucket = buckets[passage] as number;
    before[passage] = last[bucket] as number;
    last[bucket] = passage + 1;
  }
  return { last, before };
}
