import { slotsFor, spread } from "./hash.js";

/** Counts for pairs of word numbers, in one array of (first + 1, second, count). */
export class PairTable {
  private readonly mask: number;

  constructor(readonly cells: Uint32Array) {
    this.mask = cells.length / 3 - 1;
  }

  static withRoomFor(pairs: number): PairTable {
    return new PairTable(new Uint32Array(3 * slotsFor(pairs)));
  }

  add(first: number, second: number, count: number): void {
    const cell = this.find(first, second);
    this.cells[cell] = first + 1;
    this.cells[cell + 1] = second;
    this.cells[cell + 2] = (this.cells[cell + 2] as number) + count;
  }

  count(first: number, second: number): number {
    return first < 0 || second < 0 ? 0 : (this.cells[this.find(first, second) + 2] as number);
  }

  private find(first: number, second: number): number {
    const { cells, mask } = this;
    for (let slot = spread(Math.imul(first, 0x9e3779b1) + second) & mask; ; slot = (slot + 1) & mask) {
      const held = cells[3 * slot];
      if (held === 0 || (held === first + 1 && cells[3 * slot + 1] === second)) return 3 * slot;
    }
  }
}
