import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import type { Word } from "../../markdown/tokens.js";
import { Accent, accentOf } from "../language.js";
import { runsOn } from "../passage.js";
import { ALL_WORDS, TERM_CONTEXTS } from "../vocabulary.js";
import type { Ranked } from "./ranking.js";
import type { HouseStyle, Use } from "./suspect.js";
import { compoundStrength, hasRegularPrefix, hasRegularSuffix } from "./word-building.js";

export type TypoSignal = keyof ReturnType<typeof typoSignals>;

function neighboursThatAre(accents: readonly number[], { words, at }: Use): number {
  const isSuch = ({ key, kind }: Word): boolean =>
    kind === "word" && accents.includes(accentOf(key, lexicon().traits(key)));
  return words.filter((word, position) => position !== at && isSuch(word)).length;
}

/** The evidence that, at this place, the word is a typo and the best candidate is what was meant. */
export function typoSignals(word: string, best: Ranked, use: Use, house: HouseStyle) {
  const english = lexicon();
  const { candidate, share } = best;
  const traits = english.traits(word);
  const usage = house.usage(word);
  const meant = house.usage(candidate.text);
  const [previous, token, next] = [use.words[use.at - 1], use.words[use.at] as Word, use.words[use.at + 1]];
  const isWord = (stem: string): boolean =>
    english.is(stem, Trait.english | Trait.technical) || house.usage(stem).contexts >= TERM_CONTEXTS;
  const isNameHere = token.isCapitalised && token.gap !== "start";
  const isMeantName = meant.capitalised > meant.uses / 4 || english.is(candidate.text, Trait.proper);
  const besideCapital =
    (runsOn(token) && previous?.isCapitalised && previous.gap !== "start") || (runsOn(next) && next.isCapitalised);
  const isListed = candidate.isListed;
  return {
    bias: 1,
    listed: Number(isListed),
    share: Math.log(share) - Math.log(1.02 - share),
    cost: candidate.cost,
    furtherEdits: candidate.edits - 1,
    frequency: best.signals.frequency,
    generalContext: best.signals.generalContext,
    localContext: best.signals.localContext,
    surprise: english.surprise(word) - english.surprise(candidate.words.join("")),
    length: Math.log(Math.min(word.length, 12)),
    contexts: Math.log(Math.max(1, usage.contexts)),
    inCode: Math.log1p(Math.min(usage.code, 8)),
    installationSize: Math.log(house.usage(ALL_WORDS).uses + 100) - 10,
    technical: Number((traits & Trait.technical) !== 0),
    identifier: Number((traits & Trait.identifier) !== 0),
    unabridged: Number((traits & (Trait.rare | Trait.uncommon)) !== 0),
    nameOrForeign: Number((traits & (Trait.personalName | Trait.foreign)) !== 0),
    suffixed: Number(!isListed && hasRegularSuffix(word, isWord)),
    prefixed: Number(!isListed && hasRegularPrefix(word, isWord)),
    compound: isListed ? 0 : compoundStrength(word),
    split: candidate.words.length - 1,
    clipped: Number(candidate.text.startsWith(word)),
    extended: Number(word.startsWith(candidate.text) || word.endsWith(candidate.text)),
    otherFirstLetter: Number(word[0] !== candidate.text[0]),
    meantIsTerm: Number(candidate.words.length === 1 && !english.is(candidate.text, Trait.english)),
    name: Number(isNameHere && !isMeantName),
    capitalised: Number(token.isCapitalised),
    besideCapital: Number(token.isCapitalised && Boolean(besideCapital) && use.kind !== "heading"),
    joined: Number([token.gap, next?.gap].some((gap) => gap === "hyphen" || gap === "slash")),
    alone: Number(token.gap !== "space" && next?.gap !== "space"),
    strangeNeighbours: neighboursThatAre([Accent.unknown, Accent.foreign], use),
  };
}
