import { CAPITALISED, GAP_BITS, GAPS, type Gap, KEYED, LITERAL } from "./token-flags.js";
import { findTokens } from "./tokeniser.js";

/** A token without its place. */
export interface Word {
  /** A `word` is prose in lower case or with one capital. A `literal` is any other visible thing. */
  kind: "word" | "literal";
  /** Lower-case, with a plain apostrophe. Empty if the token is more than letters. */
  key: string;
  isCapitalised: boolean;
  gap: Gap;
}

export interface Token extends Word {
  start: number;
  end: number;
}

export function keyOf(written: string): string {
  return written.toLowerCase().replaceAll("’", "'");
}

export function wordOf(flags: number, key: string): Word {
  return {
    kind: flags & LITERAL ? "literal" : "word",
    key,
    isCapitalised: (flags & CAPITALISED) !== 0,
    gap: GAPS[flags & GAP_BITS] as Gap,
  };
}

/** A masked text's words and other visible things, in order. */
export function tokenise(text: string): Token[] {
  const { numbers, length } = findTokens(text);
  const tokens: Token[] = [];
  for (let at = 0; at < length; at += 3) {
    const start = numbers[at] as number;
    const end = numbers[at + 1] as number;
    const flags = numbers[at + 2] as number;
    const { kind, key, isCapitalised, gap } = wordOf(flags, flags & KEYED ? keyOf(text.slice(start, end)) : "");
    tokens.push({ kind, key, isCapitalised, gap, start, end });
  }
  return tokens;
}
