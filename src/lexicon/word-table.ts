import { hashText, slotsFor } from "./hash.js";
import { pack, Unpacked } from "./packed.js";

export const ABSENT = -1;

/** A fixed list of words, numbered in order, with lookup both ways and no object for each word. */
export class WordTable {
  private constructor(
    private readonly letters: string,
    private readonly starts: Uint32Array,
    private readonly slots: Uint32Array,
  ) {}

  static of(words: readonly string[]): WordTable {
    const starts = new Uint32Array(words.length + 1);
    const slots = new Uint32Array(slotsFor(words.length));
    for (const [id, word] of words.entries()) {
      starts[id + 1] = (starts[id] as number) + word.length;
      let slot = hashText(word) & (slots.length - 1);
      while (slots[slot]) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
    return new WordTable(words.join(""), starts, slots);
  }

  static load(bytes: Uint8Array): WordTable {
    const data = new Unpacked(bytes);
    const [letters, starts] = [data.bytes("letters"), data.array("starts", Uint32Array)];
    // With a byte for each letter, there is no UTF-8 to decode.
    const encoding = letters.length === starts.at(-1) ? "latin1" : "utf8";
    return new WordTable(letters.toString(encoding), starts, data.array("slots", Uint32Array));
  }

  save(): Uint8Array {
    return pack({ letters: this.letters, starts: this.starts, slots: this.slots });
  }

  get size(): number {
    return this.starts.length - 1;
  }

  wordAt(id: number): string {
    return this.letters.slice(this.starts[id], this.starts[id + 1]);
  }

  idOf(word: string): number {
    const { slots, starts } = this;
    for (let slot = hashText(word) & (slots.length - 1); slots[slot]; slot = (slot + 1) & (slots.length - 1)) {
      const id = (slots[slot] as number) - 1;
      const start = starts[id] as number;
      if (starts[id + 1] === start + word.length && this.letters.startsWith(word, start)) return id;
    }
    return ABSENT;
  }
}
