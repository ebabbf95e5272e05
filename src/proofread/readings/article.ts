import { firstSound } from "../../lexicon/first-sound.js";
import { FUNCTION_WORDS } from "../../lexicon/function-words.js";
import type { World } from "../../model/world.js";
import { Filler, UNSEEN } from "../../text/fillers.js";
import type { Passage } from "../../text/passage.js";
import type { Token } from "../../text/tokens.js";
import { isJoined } from "../hit.js";
import { alternativesTo } from "./other-word.js";
import type { Reading } from "./reading.js";

/** Between the article and its word there may be the start of emphasis, of a link or of a quotation. */
const LEADS_IN = new RegExp(String.raw`^[ \t\u00a0]*(?:[\r\n]+[ \t]*)?[${Filler.emphasis}${Filler.linkStart}["“'‘]*$`);
const BROKEN_AT_START = new RegExp(`^\\w?[*_<${UNSEEN}]`);
const PLAIN_CONSONANT =
  /^(?:[bcdgjkpqtvwyz]|[flmnrs][aeiouy]|s[hptcl][aeiour]|f[lr][aeiou]|us[ae]|uni[qtfo]|h[aiy]|he[^ir])/;
const PLAIN_VOWEL = /^(?:[ai]|e[^uw]|o[^n]|un[^ia]|up)/;

export const isArticle = (word: string): boolean => word === "a" || word === "an";

/** Most articles stand before a letter that leaves no doubt, which spares a look at the source. */
export function mayClash(article: string, next: string): boolean {
  return !(article === "a" ? PLAIN_CONSONANT : PLAIN_VOWEL).test(next);
}

/** The article that goes before a word as it is written, if all speakers agree. */
export function articleFor(written: string): string | undefined {
  const sound = BROKEN_AT_START.test(written) ? undefined : firstSound(written);
  return sound && (sound === "vowel" ? "an" : "a");
}

/** Whether the article at a position is the wrong one for the sound that follows. */
export function clashes({ text, tokens }: Passage, at: number): boolean {
  const [token, next] = [tokens[at] as Token, tokens[at + 1] as Token];
  const written = text.slice(next.start, next.end);
  if ((articleFor(written) ?? token.key) === token.key || token.kind !== "word" || isJoined(token)) return false;
  if (next.start === token.end || next.gap === "start" || !LEADS_IN.test(text.slice(token.end, next.start)))
    return false;
  const takesArticle = tokens[at + 2]?.gap === "hyphen" || !(FUNCTION_WORDS.has(next.key) || next.key.length === 1);
  return takesArticle && (token.gap === "start" || !token.isCapitalised);
}

/** The other article, no article, or a word of which a slip leaves one: "and", "as", "any". */
export function articleReadings(written: string, at: number, world: World): Reading[] {
  const rivals = new Set([...alternativesTo(written, world).map(({ meant }) => meant), "and", "as", "any"]);
  return [
    { slip: "article", at, written, meant: written === "a" ? "an" : "a" },
    { slip: "extra", at, written, meant: "" },
    ...[...rivals].map((meant): Reading => ({ slip: "look-alike", at, written, meant })),
  ];
}
