import type { Token } from "../markdown/tokens.js";
import type { RuleName } from "./finding.js";
import { type Hit, inStyleOf, isPlainlySpaced, keyAfter, keyBefore, type Passage } from "./passage.js";

/** A word or two that are wrong between certain neighbours. */
export interface Phrase {
  /** Lower-case words. */
  wrong: string;
  right: string;
  /** Tested on up to four words before, joined by spaces, back to the last punctuation. */
  before?: RegExp;
  /** The same for the words after. Code and other literals show as `#`. */
  after?: RegExp;
  confidence?: number;
  reason?: string;
}

const REACH = 4;
const SURE = 0.98;

function wordsFrom(tokens: readonly Token[], from: number, step: 1 | -1): string {
  const words: string[] = [];
  for (let at = from; words.length < REACH && tokens[at + step]; at += step) {
    const { gap } = tokens[Math.max(at, at + step)] as Token;
    if (gap === "pause" || gap === "start") break;
    const { key: written, kind, isCapitalised, gap: ownGap } = tokens[at + step] as Token;
    const isLabel =
      kind === "literal" || (isCapitalised && ownGap !== "start" && written.length === 1 && written !== "i");
    const key = isLabel ? "#" : written;
    const joint = gap === "hyphen" || gap === "slash" ? "-" : " ";
    words.push(step === 1 ? joint + key : key + joint);
  }
  return (step === 1 ? words : words.reverse()).join("").trim();
}

function matchesAt(passage: Passage, at: number, words: readonly string[]): boolean {
  const { tokens } = passage;
  const isJoined = (token: Token | undefined): boolean => token?.gap === "hyphen" || token?.gap === "slash";
  if (isJoined(tokens[at]) || isJoined(tokens[at + words.length])) return false;
  return words.every((word, offset) => {
    const token = tokens[at + offset];
    const isName = token?.isCapitalised && token.gap !== "start" && passage.kind !== "heading";
    return (
      token?.key === word && token.kind === "word" && !isName && (offset === 0 || isPlainlySpaced(passage, at + offset))
    );
  });
}

/** A rule's `find` for a table of phrases. */
export function phraseFinder(rule: RuleName, phrases: readonly Phrase[]): (passage: Passage) => Hit[] {
  const byFirstWord = new Map<string, Phrase[]>();
  for (const phrase of phrases) {
    const [first = ""] = phrase.wrong.split(" ");
    byFirstWord.set(first, [...(byFirstWord.get(first) ?? []), phrase]);
  }
  return (passage) => {
    const { text, tokens } = passage;
    const hits: Hit[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at] as Token;
      const candidates = byFirstWord.get(token.key);
      if (!candidates) continue;
      for (const { wrong, right, before, after, confidence = SURE, reason } of candidates) {
        const words = wrong.split(" ");
        const last = at + words.length - 1;
        if (!matchesAt(passage, at, words) || before?.test(wordsFrom(tokens, at, -1)) === false) continue;
        if (after?.test(wordsFrom(tokens, last, 1)) === false) continue;
        const { end } = tokens[last] as Token;
        if (/[\r\n]/.test(text.slice(token.start, end))) continue;
        const shown = (middle: string): string =>
          [before && keyBefore(tokens, at), middle, after && keyAfter(tokens, last)].filter(Boolean).join(" ");
        hits.push({
          rule,
          start: token.start,
          end,
          suggestions: [inStyleOf(text.slice(token.start, end), right, text)],
          confidence,
          reason: reason ?? `\`${shown(wrong)}\` is a slip for \`${shown(right)}\``,
        });
        break;
      }
    }
    return hits;
  };
}
