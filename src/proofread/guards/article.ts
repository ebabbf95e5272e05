import { DETERMINERS } from "../../lexicon/function-words.js";
import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import { commonWords } from "../../model/common-words.js";
import { phraseKey } from "../../model/world.js";
import type { Token } from "../../text/tokens.js";
import { phraseNumber } from "../../vocabulary/count-phrases.js";
import { isJoined, keyAfter, keyBefore } from "../hit.js";
import type { Guard, Winner } from "./guard.js";

/** After these, "a" is a label: "option a adds". */
const LABELLED =
  /^(?:option|plan|type|case|step|part|point|variable|column|letter|appendix|figure|item|section|vitamin)$/;
const NO_NOUN_FOLLOWS = /^(?:again|also|alone|always|anyway|instead|itself|otherwise|once|else)$/;
/** These letters' names start with another sound than the words that they stand for may. */
const TWO_WAYS = /^(?:[FHLMNRSXU][A-Z]|[fhlmnrsx][b-df-hj-np-tv-xz]{1,3}$)/;
const ROMAN_NUMERAL = /^(?:I{1,3}|IV|IX|X[IVX]*|L[IVX]+)$/;
/** Usage settles an initialism's article when it is this many times as common as the other. */
const SETTLED = 2;

function isPlural(word: string): boolean {
  return /[^siu']s$/.test(word) && word.length > 3 && lexicon().is(word.slice(0, -1), Trait.english);
}

/** Whether "a" may name something, as in "if a exceeds b" or "A only reads". */
function isLetter({ passage: { tokens }, reading: { at, written } }: Winner): boolean {
  const [token, next] = [tokens[at] as Token, tokens[at + 1]];
  if (written !== "a" || next?.kind !== "word" || tokens[at + 2]?.gap === "hyphen") return false;
  const isB = ({ key }: Token, offset: number, near: Token[]): boolean =>
    key === "b" && !isJoined(near[offset]) && !isJoined(near[offset + 1]);
  if (NO_NOUN_FOLLOWS.test(next.key) || tokens.slice(Math.max(0, at - 8), at + 8).some(isB)) return true;
  if (isPlural(next.key) && (token.isCapitalised || LABELLED.test(keyBefore(tokens, at)))) return true;
  const object = keyAfter(tokens, at + 1);
  const mayBeVerb =
    /(?:ed|ly|^often)$/.test(next.key) && (DETERMINERS.has(object) || (token.isCapitalised && isPlural(object)));
  return mayBeVerb || (token.isCapitalised && tokens.length < 3);
}

function isReadTwoWays({ passage: { text, tokens }, reading: { at, written, meant }, house, world }: Winner): boolean {
  const { start, end, key } = tokens[at + 1] as Token;
  if (ROMAN_NUMERAL.test(text.slice(start, end))) return true;
  if (!TWO_WAYS.test(text.slice(start, end)) || (key.length > 3 && lexicon().isOrdinary(key) && /[aeiou]/.test(key)))
    return false;
  const words = commonWords();
  const users = (article: string): number =>
    words.uses(key) > 0 ? world.phraseUsers(phraseKey(words.symbolOf(article), words.symbolOf(key))) : 0;
  const own = (article: string): number => (key ? house.contexts(phraseNumber([article, key])) : 0);
  return users(meant) <= SETTLED * Math.max(1, users(written)) && own(meant) <= SETTLED * own(written);
}

export const LETTER_OR_LABEL: Guard = {
  name: "this “a” is a letter",
  silences: true,
  applies: isLetter,
  examples: ["Let a equal b.", "Press a again to undo.", "A acquired the lock, so the other waits."],
};

export const INITIALISM: Guard = {
  name: "“a” or “an” depends on how you say these letters",
  slips: ["article"],
  applies: isReadTwoWays,
  examples: ["Each parcel takes a RW lock on the shelf.", "The song ends on a II chord."],
};
