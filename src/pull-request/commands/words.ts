import { FUNCTION_WORDS } from "../../lexicon/function-words.js";
import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import { keyOf } from "../../text/tokens.js";

/** The log of a word's share of English. A few thousand words are above it. */
const COMMON = -10;
/** Rarer, but what people ask a bot to fix. */
const CHORES = /^(?:typos?|spelling|grammar|docs|lint(?:er|ing)?|format(?:ting)?|merge|conflicts?|ci|failing|broken)$/;

/** An article, a preposition, a pronoun or the like. Ignoring one would turn a whole rule off. */
export function isSmallWord(word: string): boolean {
  const key = keyOf(word);
  return /^\p{L}+n't$/u.test(key) || FUNCTION_WORDS.has(key.replace(/'(?:s|re|ll|ve|d|m)$/, ""));
}

export function isEnglish(word: string): boolean {
  return lexicon().is(keyOf(word), Trait.english | Trait.proper);
}

/** Too common to replace everywhere on the strength of one comment. `colour` is not: it only has another spelling. */
export function isCommonWord(word: string): boolean {
  const key = keyOf(word);
  return (
    isSmallWord(key) || CHORES.test(key) || (lexicon().logFrequency(key) > COMMON && !lexicon().is(key, Trait.dialect))
  );
}
