import { createHash } from "node:crypto";

/** Choices that a seed repeats. */
export class Random {
  #draws = 0;

  constructor(readonly seed: number | string) {}

  /** From 0 up to 1. */
  readonly next = (): number =>
    createHash("sha1")
      .update(`${this.seed} ${this.#draws++}`)
      .digest()
      .readUInt32BE() /
    2 ** 32;

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  chance(share: number): boolean {
    return this.next() < share;
  }

  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new Error("there is nothing to pick from");
    return items[this.below(items.length)] as T;
  }

  shuffle<T>(items: readonly T[]): T[] {
    const keyed = items.map((item) => ({ item, key: this.next() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }
}
