import { HASH_SEED, hashStep, hashText, spread } from "../lexicon/hash.js";
import { keyOf } from "../markdown/tokens.js";

/** ASCII letters and the apostrophe in lower case. */
const FOLD = 32;

/** Numbers words in the order met. A word seen before is found without making a string of it. */
export class WordNumbers {
  /** Number 0 is "". */
  readonly words = [""];
  /** Pairs of (hash, number). */
  private slots = new Int32Array(2 * 1024);
  /** Differs from run to run, so that no text can be made to fill one run of slots. */
  private readonly salt = hashText(String(Math.random()));

  /** The number of the letters between two offsets, in any case. */
  at(text: string, start: number, end: number): number {
    let hash = HASH_SEED ^ this.salt;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) return this.of(keyOf(text.slice(start, end)));
      hash = hashStep(hash, code | FOLD);
    }
    return this.find(hash, text, start, end);
  }

  of(key: string): number {
    let hash = HASH_SEED ^ this.salt;
    for (let at = 0; at < key.length; at++) hash = hashStep(hash, key.charCodeAt(at));
    return key === "" ? 0 : this.find(hash, key, 0, key.length);
  }

  private find(hash: number, text: string, start: number, end: number): number {
    const { slots, words } = this;
    const mask = slots.length - 2;
    let slot = spread(hash) & mask;
    for (let id = slots[slot + 1] as number; id !== 0; id = slots[slot + 1] as number) {
      if (slots[slot] === hash && isSameWord(words[id] as string, text, start, end)) return id;
      slot = (slot + 2) & mask;
    }
    slots[slot] = hash;
    slots[slot + 1] = words.length;
    words.push(copyOf(text, start, end));
    if (4 * words.length > slots.length) this.grow();
    return words.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(4 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = spread(old[from] as number) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from] as number;
      slots[slot + 1] = old[from + 1] as number;
    }
    this.slots = slots;
  }
}

const folded = (code: number): number => (code < 128 ? code | FOLD : code);

function isSameWord(word: string, text: string, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let at = 0; at < word.length; at++)
    if (word.charCodeAt(at) !== folded(text.charCodeAt(start + at))) return false;
  return true;
}

/** A slice would keep its whole file in memory, and be two bytes a letter if any of that file is. */
function copyOf(text: string, start: number, end: number): string {
  const codes: number[] = [];
  for (let at = start; at < end; at++) codes.push(folded(text.charCodeAt(at)));
  return String.fromCharCode(...codes);
}
