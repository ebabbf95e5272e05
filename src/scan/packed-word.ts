import { GAPS, type Gap, type Word } from "../markdown/tokens.js";

// A token in one number: its word's number, above two flags and its gap.

export const GAP_BITS = 7;
export const LITERAL = 8;
export const CAPITALISED = 16;
export const WORD_SHIFT = 5;

/** Gaps from this one up break a run of words. */
export const PAUSE = GAPS.indexOf("pause");
export const START = GAPS.indexOf("start");

export function packWord({ kind, isCapitalised, gap }: Word, id: number): number {
  return (
    (id << WORD_SHIFT) | (isCapitalised ? CAPITALISED : 0) | (kind === "literal" ? LITERAL : 0) | GAPS.indexOf(gap)
  );
}

export function unpackWord(packed: number, words: readonly string[]): Word {
  return {
    kind: packed & LITERAL ? "literal" : "word",
    key: words[packed >>> WORD_SHIFT] as string,
    isCapitalised: (packed & CAPITALISED) !== 0,
    gap: GAPS[packed & GAP_BITS] as Gap,
  };
}
