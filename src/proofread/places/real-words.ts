import { lexicon } from "../../lexicon/lexicon.js";
import { mayBeMisspelt, Trait } from "../../lexicon/traits.js";
import { commonWords } from "../../model/common-words.js";
import type { World } from "../../model/world.js";
import { CAPITALISED, CODE_SPAN, GAP_BITS, LITERAL, SPACE, WORD_SHIFT } from "../../text/token-flags.js";
import { notesOn } from "../../vocabulary/notes.js";
import { type OddPlace, oddPlaces } from "../../vocabulary/odd-places.js";
import { startOf } from "../../vocabulary/repository-index.js";
import { wordColumn } from "../../vocabulary/word-column.js";
import { bestFitted, type Fitted, fitted, isDoubted } from "../evidence/fit.js";
import { isJoined } from "../hit.js";
import { articleReadings, clashes, isArticle, mayClash } from "../readings/article.js";
import { doubledReadings, isDoubled } from "../readings/doubled-word.js";
import { alternativesTo } from "../readings/other-word.js";
import type { Place, Reading, Sign, Slip } from "../readings/reading.js";
import { extraWord, missingWords } from "../readings/small-word.js";
import { Sentence } from "../sentence.js";
import { MOST_PLACES, type PlaceSearch } from "./search.js";

/**
 * The log odds, by fit and slip alone, below which no other evidence saves a reading. Maintainers mend far fewer of
 * their missing and extra words than of other slips, so the rates of those are understated.
 */
const HOPELESS: Partial<Record<Slip, number>> = { missing: -5.8, extra: -5, form: -4.5, "look-alike": -4.2 };
const Cue = { none: 0, article: 1, rareLookAlike: 2 } as const;
const NONE: readonly Place<Fitted>[] = [];

export const knownRealWordPlaces = notesOn<Place<Fitted>>("passages", "real-word places");

/** The screen cannot tell rare words apart, so one that is next to an everyday word is always read. */
function cueOf(word: string, traits: number, world: World): number {
  if (isArticle(word)) return Cue.article;
  const isMended = traits & (Trait.english | Trait.uncommon) && world.mends(word).size > 0;
  return traits & Trait.nearEveryday || (isMended && commonWords().uses(word) === 0) ? Cue.rareLookAlike : Cue.none;
}

function readingsAt(sentence: Sentence, { at, isGap }: OddPlace, world: World): Reading[] {
  if (isGap) return missingWords(sentence, at);
  const word = sentence.word(at);
  if (word?.kind !== "word" || (word.isCapitalised && word.gap !== "start")) return [];
  const { key: written } = word;
  if (!/^[a-z']+$/.test(written) || mayBeMisspelt(written, lexicon().traits(written))) return [];
  const isFree = !isJoined(word) && !isJoined(sentence.word(at + 1));
  return [
    ...alternativesTo(written, world).map(({ slip, meant }) => ({ slip, at, written, meant })),
    ...(isFree ? extraWord(written, at) : []),
  ];
}

/** The plain mend of a doubled word or a wrong article always stays in the running. */
function plainPlace(sentence: Sentence, sign: Sign, readings: readonly Reading[], world: World): Place<Fitted> {
  const all = fitted(sentence, readings, world);
  const plain = all[0] as Fitted;
  return { passage: sentence.number, sign, readings: [plain, ...bestFitted(all).filter((each) => each !== plain)] };
}

/** A fault makes its neighbours read oddly too, so their readings compete: "this files", "these files", "this file". */
function oddWordingPlaces(sentence: Sentence, odd: readonly OddPlace[], world: World): Place<Fitted>[] {
  // Gaps and tokens alternate: 2 × at is the gap before a token.
  const slots = new Map<number, Fitted[]>();
  const read = (slot: number, isNeighbour = false): Fitted[] => {
    if (!slots.has(slot)) {
      const readings = readingsAt(sentence, { at: slot >> 1, isGap: slot % 2 === 0 }, world);
      const isWorthIt = !isNeighbour || (readings[0] && isDoubted(sentence, slot >> 1, readings[0].written));
      slots.set(slot, isWorthIt ? fitted(sentence, readings, world) : []);
    }
    return slots.get(slot) as Fitted[];
  };
  const hopeful = odd
    .map(({ at, isGap }) => 2 * at + Number(!isGap))
    .filter((slot) => read(slot).some(({ odds, slip }) => odds > (HOPELESS[slip] ?? 0)));
  const runs: { from: number; to: number }[] = [];
  for (const slot of hopeful.sort((a, b) => a - b)) {
    const [last, reach] = [runs.at(-1), 1 + (slot % 2)];
    if (last && slot - reach <= last.to) last.to = Math.max(last.to, slot + reach);
    else runs.push({ from: slot - reach, to: slot + reach });
  }
  return runs.map(({ from, to }) => {
    const readings = Array.from({ length: to - from + 1 }, (_, step) => read(from + step, true)).flat();
    return { passage: sentence.number, sign: "odd-wording", readings: bestFitted(readings) };
  });
}

interface Cued {
  doubled: number[];
  articles: number[];
  odd: OddPlace[];
}

function placesIn(sentence: Sentence, cued: Cued, world: World): Place<Fitted>[] {
  const keyAt = (at: number): string => sentence.word(at)?.key ?? "";
  const doubled = cued.doubled.filter((at) => isDoubled(sentence.passage, at)).slice(0, MOST_PLACES);
  const articles = cued.articles.filter((at) => clashes(sentence.passage, at)).slice(0, MOST_PLACES);
  const explained = new Set([
    ...doubled.flatMap((at) => [at - 2, at - 1, at, at + 1]),
    ...articles.flatMap((at) => [at - 1, at, at + 1]),
  ]);
  const odd = cued.odd.filter(({ at }) => !explained.has(at)).slice(0, MOST_PLACES);
  return [
    ...doubled.map((at) => plainPlace(sentence, "doubled-word", doubledReadings(keyAt(at), at, world), world)),
    ...articles.map((at) => plainPlace(sentence, "article-clash", articleReadings(keyAt(at), at, world), world)),
    ...oddWordingPlaces(sentence, odd, world),
  ];
}

/** Where every word is a real one, but the sentence may not be. These depend on their passage alone. */
export function realWordPlaces({ index, isWanted, world }: Omit<PlaceSearch, "vocabulary">): Place<Fitted>[] {
  const { tokens, tokenEnds, words } = index;
  const [known, oddIn] = [knownRealWordPlaces(index), oddPlaces(index)];
  const cues = wordColumn("cues", (word, traits) => cueOf(word, traits, world))(index);
  const search = (passage: number): readonly Place<Fitted>[] => {
    index.derived.effort++;
    const cued: Cued = { doubled: [], articles: [], odd: oddIn(passage).slice() };
    const [start, end] = [startOf(tokenEnds, passage), tokenEnds[passage] as number];
    for (let at = start; at < end; at++) {
      const token = tokens[at] as number;
      if (token & LITERAL) continue;
      const id = token >>> WORD_SHIFT;
      if ((token & GAP_BITS) === SPACE && id === (tokens[at - 1] as number) >>> WORD_SHIFT)
        cued.doubled.push(at - start);
      if (cues[id] === Cue.rareLookAlike && !(token & CAPITALISED)) cued.odd.push({ at: at - start, isGap: false });
      if (cues[id] !== Cue.article || at + 1 === end || (tokens[at + 1] as number) & CODE_SPAN) continue;
      if (mayClash(words[id] as string, words[(tokens[at + 1] as number) >>> WORD_SHIFT] as string))
        cued.articles.push(at - start);
    }
    if (cued.doubled.length + cued.articles.length + cued.odd.length === 0) return NONE;
    return placesIn(new Sentence(index, passage), cued, world);
  };
  const places: Place<Fitted>[] = [];
  for (let passage = 0; passage < tokenEnds.length; passage++) {
    if (!isWanted[passage]) continue;
    for (const place of known.get(passage) ?? known.set(passage, search(passage))) places.push(place);
  }
  return places;
}
