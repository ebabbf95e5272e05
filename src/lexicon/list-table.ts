import { pack, Unpacked } from "./packed.js";

/** A list of numbers for each small number, with no room wasted. */
export class ListTable {
  private constructor(
    private readonly starts: Uint32Array,
    private readonly values: Uint32Array,
  ) {}

  static of(lists: ReadonlyMap<number, readonly number[]>): ListTable {
    const size = [...lists.keys()].reduce((most, key) => Math.max(most, key + 1), 0);
    const inOrder = Array.from({ length: size }, (_, key) => lists.get(key) ?? []);
    const starts = new Uint32Array(size + 1);
    for (const [key, list] of inOrder.entries()) starts[key + 1] = (starts[key] as number) + list.length;
    return new ListTable(starts, Uint32Array.from(inOrder.flat()));
  }

  static load(bytes: Uint8Array): ListTable {
    const data = new Unpacked(bytes);
    return new ListTable(data.array("starts", Uint32Array), data.array("values", Uint32Array));
  }

  save(): Uint8Array {
    return pack({ starts: this.starts, values: this.values });
  }

  list(key: number): number[] {
    return this.has(key) ? [...this.values.subarray(this.starts[key], this.starts[key + 1])] : [];
  }

  /** For lists of (name, value) pairs in order of name: the value, or 0. */
  valueFor(key: number, name: number): number {
    if (!this.has(key)) return 0;
    const { starts, values } = this;
    for (let low = (starts[key] as number) >> 1, high = (starts[key + 1] as number) >> 1; low < high; ) {
      const middle = (low + high) >> 1;
      const found = values[2 * middle] as number;
      if (found === name) return values[2 * middle + 1] as number;
      if (found < name) low = middle + 1;
      else high = middle;
    }
    return 0;
  }

  private has(key: number): boolean {
    return key >= 0 && key < this.starts.length - 1;
  }
}
