import { hashStep, spread } from "../lexicon/hash.js";
import { CodeUnits } from "../text/code-units.js";
import { NumberList } from "../text/number-list.js";
import { MOST_WORDS } from "../text/token-flags.js";
import { oncePerIndex } from "./once-per-index.js";

/** Puts ASCII letters in lower case, and leaves the apostrophe as it is. */
const folded = (unit: number): number => (unit < 128 ? unit | 32 : unit);

export const wordNumbersIn = oncePerIndex(({ words }): ReadonlyMap<string, number> => {
  const ids = new Map<string, number>();
  for (let id = 0; id < words.length; id++) ids.set(words[id] as string, id);
  return ids;
});

/** Numbers words in the order met. A word seen before is found without making a string of it. */
export class WordNumbers {
  /** Number 0 is "". */
  readonly words: string[];
  /** Each word's length and then its units. */
  private readonly letters = new NumberList();
  /** Fours of (hash, number, offset in `letters`, nothing). */
  private slots = new Int32Array(4 * 4096);
  private readonly scratch = new CodeUnits();
  /** Differs from run to run, so that no text can be made to fill one run of slots. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  private taken = 0;

  /** The words of an earlier index keep their numbers. */
  constructor(private readonly earlier: ReadonlyMap<string, number> = new Map([["", 0]])) {
    this.words = [...earlier.keys()];
  }

  /** The number of the word between two offsets. Only its ASCII letters may be capitals. */
  at(units: Uint16Array, start: number, end: number): number {
    let hash = this.seed;
    for (let at = start; at < end; at++) hash = hashStep(hash, folded(units[at] as number));
    const { slots } = this;
    const { numbers } = this.letters;
    for (let slot = this.firstSlot(hash); slots[slot + 1] !== 0; slot = (slot + 4) & (slots.length - 1)) {
      let from = slots[slot + 2] as number;
      if (slots[slot] !== hash || numbers[from++] !== end - start) continue;
      let at = start;
      while (at < end && numbers[from++] === folded(units[at] as number)) at++;
      if (at === end) return slots[slot + 1] as number;
    }
    const key: number[] = [];
    for (let at = start; at < end; at++) key.push(folded(units[at] as number));
    // Not a slice of the text, which would keep its whole file in memory.
    return this.enter(String.fromCharCode(...key));
  }

  of(key: string): number {
    return key === "" ? 0 : this.at(this.scratch.of(key), 0, key.length);
  }

  private firstSlot(hash: number): number {
    return spread(hash) & (this.slots.length - 4);
  }

  private enter(word: string): number {
    const { slots, words, letters } = this;
    const id = this.earlier.get(word) ?? words.length;
    if (id === MOST_WORDS) return 0;
    const offset = letters.length;
    let hash = this.seed;
    letters.push(word.length);
    for (let at = 0; at < word.length; at++) {
      letters.push(word.charCodeAt(at));
      hash = hashStep(hash, word.charCodeAt(at));
    }
    let slot = this.firstSlot(hash);
    while (slots[slot + 1] !== 0) slot = (slot + 4) & (slots.length - 1);
    slots[slot] = hash;
    slots[slot + 1] = id;
    slots[slot + 2] = offset;
    if (id === words.length) words.push(word);
    if (8 * ++this.taken > slots.length) this.grow();
    return id;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(4 * old.length);
    this.slots = slots;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 1] === 0) continue;
      let slot = this.firstSlot(old[from] as number);
      while (slots[slot + 1] !== 0) slot = (slot + 4) & (slots.length - 1);
      for (let field = 0; field < 3; field++) slots[slot + field] = old[from + field] as number;
    }
  }
}
