import { areDialectTwins } from "../../lexicon/dialect.js";
import { formsOf } from "../../lexicon/forms.js";
import { LOG_FREQUENCY_FLOOR, lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import { stemsOf } from "../../lexicon/word-building.js";
import { proseKey, type World } from "../../model/world.js";
import { TERM_CONTEXTS, type Usage } from "../../vocabulary/vocabulary.js";
import { type Candidate, candidatesFor, candidatesOf, logTypoRate } from "./candidates.js";

/** A word in more contexts than this, or more often in code, is the house's own, unless it is a known misspelling. */
export const [MOST_CONTEXTS, MOST_IN_CODE] = [4, 2];
/** The same holds for a word that more organisations use. */
const MOST_USERS = 4;
const MOST_CANDIDATES = 8;
/** A candidate this many nats behind the best cannot be rescued by its sentence. */
const HOPELESS = 10;

/** The installation's own frequencies filter first. */
export function isHouseTerm(word: string, { contexts, code }: Usage): boolean {
  return (contexts > MOST_CONTEXTS || code > MOST_IN_CODE) && !lexicon().is(word, Trait.misspelling);
}

export function reachFor(word: string): number {
  return word.length > 8 ? 3 : word.length > 4 ? 2 : 1;
}

function isRegularPlural(word: string): boolean {
  return stemsOf(word, "s").some(
    (stem) => stem.length > 3 && lexicon().is(stem, Trait.english) && !stem.endsWith("ed"),
  );
}

const likelihood = (candidate: Candidate): number => candidate.logFrequency + logTypoRate(candidate);

/** All that an unknown word may be a slip for. None if it is widely used, a regular plural, or another dialect's spelling. */
export function correctionsOf(word: string, nearTerms: readonly string[], world: World): Candidate[] {
  const isListed = lexicon().is(word, Trait.misspelling);
  if (!isListed && (world.wordUsers(proseKey(word)) > MOST_USERS || isRegularPlural(word))) return [];
  const mended = [...world.mends(word).keys()].filter((meant) => lexicon().isOrdinary(meant));
  const found = candidatesFor(word, { reach: reachFor(word), others: [...nearTerms, ...mended] });
  if (!isListed && found.some(({ text, edits }) => edits <= 2 && areDialectTwins(word, text))) return [];
  // The sentence may want another form of the nearest word, or the irregular one.
  const [nearest] = found.toSorted((a, b) => likelihood(b) - likelihood(a));
  const forms = new Set([...formsOf(word), ...(nearest ? formsOf(nearest.text) : [])]);
  for (const { text } of found) forms.delete(text);
  return [...found, ...candidatesOf(word, [...forms])];
}

/** The few that are worth reading in the sentence. */
export function likeliest(word: string, found: readonly Candidate[], usageOf: (word: string) => Usage): Candidate[] {
  const isEstablished = ({ text, logFrequency, isListed }: Candidate): boolean =>
    isListed ||
    logFrequency > LOG_FREQUENCY_FLOOR ||
    text.includes(" ") ||
    usageOf(text).contexts >= TERM_CONTEXTS * usageOf(word).contexts;
  const scored = found.filter(isEstablished).map((candidate) => {
    const logFrequency = Math.max(candidate.logFrequency, Math.log(usageOf(candidate.text).uses * 1e-5));
    return { candidate, score: likelihood({ ...candidate, logFrequency }) };
  });
  scored.sort((a, b) => b.score - a.score || (a.candidate.text < b.candidate.text ? -1 : 1));
  const [best] = scored;
  const forms = best ? formsOf(best.candidate.text) : [];
  const isHopeful = (score: number, place: number): boolean =>
    place < MOST_CANDIDATES && score > (best?.score ?? 0) - HOPELESS;
  return scored
    .filter(
      ({ candidate, score }, place) => candidate.isListed || isHopeful(score, place) || forms.includes(candidate.text),
    )
    .map(({ candidate }) => candidate);
}
