import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import { around, spanAt } from "../../text/shown.js";
import type { Token } from "../../text/tokens.js";
import { Accent, accentOf } from "../../vocabulary/language.js";
import { runsOn } from "../hit.js";
import type { Guard, Winner } from "./guard.js";

const REACH = 3;
/** The log of the frequency from which an English word is an everyday one. */
const EVERYDAY = -9.5;
const LATIN_ENDING = /(?:us|um|is|ae|[aeio]|ens|ans|or|ex)$/;

function isAmidForeignWords({ passage: { tokens }, reading: { at } }: Winner): boolean {
  const isForeign = (token: Token | undefined): boolean =>
    token?.kind === "word" &&
    !token.isCapitalised &&
    accentOf(token.key, lexicon().traits(token.key)) === Accent.foreign;
  const near = tokens.slice(Math.max(0, at - REACH), at + REACH + 1).filter((token) => token !== tokens[at]);
  const isAdjacent =
    (runsOn(tokens[at]) && isForeign(tokens[at - 1])) || (runsOn(tokens[at + 1]) && isForeign(tokens[at + 1]));
  return isAdjacent || near.filter(isForeign).length > 1;
}

/** "Es", "din" and "par" are in the English dictionary, but are far commoner in other languages. */
function isBesideForeignParticle({ passage: { tokens }, reading: { at } }: Winner): boolean {
  const isParticle = (token: Token | undefined): boolean =>
    token?.kind === "word" &&
    /^..?.$/.test(token.key) &&
    (lexicon().traits(token.key) & (Trait.foreign | Trait.functionWord)) === Trait.foreign &&
    lexicon().logFrequency(token.key) < EVERYDAY;
  const isSpaced = (position: number): boolean => tokens[position]?.gap === "space";
  return (isSpaced(at) && isParticle(tokens[at - 1])) || (isSpaced(at + 1) && isParticle(tokens[at + 1]));
}

/** A genus, or its initial, and then a word with a Latin ending. */
function isSpecies({ passage, reading, hit }: Winner): boolean {
  const { before, inside } = around(passage, hit, 40);
  const genus = /(?:^|[\s(])([A-Z][a-z]{2,}|[A-Z]\.) $/.exec(before);
  if (!genus || reading.candidate?.isListed || !LATIN_ENDING.test(inside)) return false;
  const emphasis = spanAt(passage, "emphasis", hit.start);
  const isInItalics = emphasis !== undefined && around(passage, emphasis, 1).inside === `${genus[1]} ${inside}`;
  return isInItalics || !lexicon().is(genus[1]?.toLowerCase() ?? "", Trait.english | Trait.technical);
}

export const FOREIGN_PHRASE: Guard = {
  name: "it is in another language",
  silences: true,
  applies: isAmidForeignWords,
  examples: ["The sign says « une adresse pour la connexion » in red letters at the door."],
};

export const MAY_BE_FOREIGN: Guard = {
  name: "it may be in another language",
  slips: ["misspelling"],
  applies: (winner) => isBesideForeignParticle(winner) || isSpecies(winner),
  examples: ["The screen says no es posible in red at the top.", "The pond is full of *Rana temporaria* each spring."],
};
