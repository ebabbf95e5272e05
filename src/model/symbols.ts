import { isOrdinary } from "../lexicon/traits.js";
import {
  CAPITALISED,
  CODE_SPAN,
  GAP_BITS,
  HYPHEN,
  KEYED,
  LITERAL,
  MARK_BITS,
  MARK_SHIFT,
  Mark,
  NUMBER,
  PAUSE,
  SLASH,
  START,
  WORD_SHIFT,
} from "../text/token-flags.js";

// The networks read a sentence as symbols: one for each word, literal and mark. The trainer's input is made here too.

/** What belongs in a gap where no word does. */
export const NOTHING = 0;
/** Between two sentences, and beyond either end of one. */
export const EDGE = 1;
/** The edge before a heading. */
export const HEADING = 2;
const [CODE, DIGITS, OTHER_LITERAL, HYPHEN_SIGN, SLASH_SIGN] = [3, 4, 5, 6, 7];
/** A pause's symbol is this plus its `Mark`. */
const FIRST_MARK = 8;
/** A word too rare for a symbol of its own has that of its ending, apart for English words and others. */
export const FIRST_ENDING = 16;
const ENDINGS = [
  /ing$/,
  /ed$/,
  /ly$/,
  /[^sui]s$/,
  /(?:ion|ment|ness|ity|[ae]nce)$/,
  /(?:ble|al|ive|ous|ic)$/,
  /[eo]r$/,
];
export const FIRST_WORD = FIRST_ENDING + 2 * (ENDINGS.length + 1);
/** Added to the symbol of a word whose capitals the start of a sentence does not explain. */
export const CAPITAL = 0x8000;

export function endingSymbol(word: string, traits: number): number {
  return FIRST_ENDING + 2 * (ENDINGS.findIndex((ending) => ending.test(word)) + 1) + Number(isOrdinary(traits));
}

/** The symbol for what lies before a token, or `NOTHING` for white space and emphasis. */
export function gapSymbol(token: number): number {
  const gap = token & GAP_BITS;
  if (gap < PAUSE) return gap === HYPHEN ? HYPHEN_SIGN : gap === SLASH ? SLASH_SIGN : NOTHING;
  const mark = (token >> MARK_SHIFT) & MARK_BITS;
  return gap === START && mark !== Mark.colon ? EDGE : FIRST_MARK + mark;
}

/** `wordSymbols` has the symbol of each word of the token's index. */
export function tokenSymbol(token: number, wordSymbols: Int32Array): number {
  if (!(token & KEYED)) return token & CODE_SPAN ? CODE : token & NUMBER ? DIGITS : OTHER_LITERAL;
  const hasCapital = token & CAPITALISED && (token & LITERAL || (token & GAP_BITS) !== START);
  return (wordSymbols[token >>> WORD_SHIFT] as number) | (hasCapital ? CAPITAL : 0);
}
