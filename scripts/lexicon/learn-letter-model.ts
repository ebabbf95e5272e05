import { SYMBOLS } from "../../src/lexicon/alphabet.js";
import { LETTER_CONTEXTS, letterCells, STEPS_PER_NAT } from "../../src/lexicon/letter-model.js";

const PRIOR_LETTERS = 8;

/** A four-letter model of words, each context smoothed by the next shorter one. */
export function learnLetterModel(words: Iterable<string>): Uint8Array {
  const counts = new Float64Array(LETTER_CONTEXTS * SYMBOLS);
  for (const word of words) for (const cell of letterCells(word)) counts[cell] = (counts[cell] ?? 0) + 1;
  let chances = Float64Array.of(1 / SYMBOLS);
  for (let size = SYMBOLS; size <= counts.length; size *= SYMBOLS) {
    const seen = new Float64Array(size);
    const totals = new Float64Array(size / SYMBOLS);
    const contextOf = (cell: number): number => Math.floor((cell % size) / SYMBOLS);
    counts.forEach((count, cell) => {
      seen[cell % size] = (seen[cell % size] ?? 0) + count;
      totals[contextOf(cell)] = (totals[contextOf(cell)] ?? 0) + count;
    });
    const shorter = chances;
    chances = seen.map(
      (count, cell) =>
        (count + PRIOR_LETTERS * (shorter[cell % shorter.length] ?? 0)) /
        ((totals[contextOf(cell)] ?? 0) + PRIOR_LETTERS),
    );
  }
  return Uint8Array.from(chances, (chance) => Math.min(255, Math.round(-Math.log(chance) * STEPS_PER_NAT)));
}
