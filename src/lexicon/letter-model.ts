import { SYMBOLS, symbolsOf } from "./alphabet.js";

export const LETTER_CONTEXTS = SYMBOLS ** 3;
export const STEPS_PER_NAT = 16;

/** Each letter of a word, and its end, as a cell: the three symbols before it, then itself. */
export function letterCells(word: string): number[] {
  let cell = 0;
  return symbolsOf(word)
    .slice(1)
    .map((symbol) => {
      cell = (cell % LETTER_CONTEXTS) * SYMBOLS + symbol;
      return cell;
    });
}

/** How surprising a run of letters would be as a new word, in nats. */
export function surprise(model: Uint8Array, word: string): number {
  return letterCells(word).reduce((sum, cell) => sum + (model[cell] as number), 0) / STEPS_PER_NAT;
}
