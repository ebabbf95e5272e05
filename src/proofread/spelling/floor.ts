import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import type { Ranked } from "./ranking.js";
import type { TypoSignal } from "./signals.js";
import type { Signals } from "./suspect.js";

const PLAIN = 0.92;
const MAY_BE_RIGHT =
  Trait.technical | Trait.identifier | Trait.rare | Trait.uncommon | Trait.personalName | Trait.foreign;

function isSwap(word: string, { text, edits }: Ranked["candidate"]): boolean {
  return edits === 1 && [...word].sort().join() === [...text].sort().join();
}

/**
 * The least that a correction can be trusted. A short file gives the model little context, but some typos need little:
 * a known misspelling with one correction, a long word one letter from an English one, and a small word that has lost
 * its space where the two fit their neighbours.
 */
export function confidenceFloor(word: string, { share, candidate }: Ranked, signals: Signals<TypoSignal>): number {
  const english = lexicon();
  const mayBePlural = word.endsWith("s") && english.is(word.slice(0, -1), Trait.english);
  const hasWitness = english.is(word, MAY_BE_RIGHT) || signals.inCode > 0 || signals.strangeNeighbours > 1;
  if (share < 0.9 || mayBePlural || hasWitness) return 0;
  // Two names may differ by a letter, but hardly by the order of two.
  if (signals.capitalised || signals.meantIsName)
    return word.length >= 9 && signals.contexts === 0 && isSwap(word, candidate) ? PLAIN : 0;
  if (signals.split)
    return signals.splitOffSmallWord && word.length >= 7 && signals.generalContext > 1 && signals.contexts === 0
      ? PLAIN
      : 0;
  if (signals.onlyListed) return word.length >= 5 && signals.contexts <= Math.log(3) ? PLAIN : 0;
  return signals.longAndUnexplained && !signals.meantIsTerm && signals.contexts === 0 ? PLAIN : 0;
}
