import type { Passage } from "../text/passage.js";
import type { Splice } from "../text/splice.js";
import type { Word } from "../text/tokens.js";
import type { RuleName } from "./finding.js";

/** What a rule found in a passage. Offsets are into the passage's text. */
export interface Hit {
  rule: RuleName;
  /** The run of whole words that is at fault. */
  start: number;
  end: number;
  /** In the case of the text, best first. */
  suggestions: readonly [string, ...string[]];
  confidence: number;
  reason: string;
  /** Set when less than the whole run is to change. */
  edit?: Splice;
  /** Whether the words as written are all real ones, so that the sentence may be sound. */
  isOfRealWords?: boolean;
  /** Never a fix, however sure. */
  isAdvice?: boolean;
  /** The name of the guard that keeps it from being a fix. */
  guard?: string;
}

/** Whether the token goes on from the one before it, with no punctuation between. */
export function runsOn(word: Word | undefined): word is Word {
  return word !== undefined && word.gap !== "pause" && word.gap !== "start";
}

/** Whether a hyphen or a slash ties the token to the one before it. */
export function isJoined(word: Word | undefined): boolean {
  return word?.gap === "hyphen" || word?.gap === "slash";
}

/** The word that leads straight into the one at a position, or "". */
export function keyBefore(words: readonly Word[], at: number): string {
  return runsOn(words[at]) ? (words[at - 1]?.key ?? "") : "";
}

/** The word that follows straight on, or "". */
export function keyAfter(words: readonly Word[], at: number): string {
  const next = words[at + 1];
  return runsOn(next) ? next.key : "";
}

/** Whether only white space lies between a token and the one before. */
export function isPlainlySpaced({ text, tokens }: Passage, at: number): boolean {
  const [previous, token] = [tokens[at - 1], tokens[at]];
  if (!previous || token?.gap !== "space") return false;
  return /^(?:[ \t\u00a0]+|[ \t]?[\r\n]+[ \t]*)$/.test(text.slice(previous.end, token.start));
}

/** A lower-case replacement in the case, and with the apostrophe, of the text that it replaces. */
export function inStyleOf(written: string, replacement: string, passage = written): string {
  const styled = passage.includes("’") && !written.includes("'") ? replacement.replaceAll("'", "’") : replacement;
  if (written.length > 1 && written === written.toUpperCase()) return styled.toUpperCase();
  const isCapitalised = written.charAt(0) !== written.charAt(0).toLowerCase();
  return isCapitalised ? styled.charAt(0).toUpperCase() + styled.slice(1) : styled;
}
