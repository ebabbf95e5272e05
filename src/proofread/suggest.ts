import { soundKey } from "../lexicon/sound-key.js";
import { MAX_WORD_LENGTH } from "../text/tokeniser.js";
import { keyOf } from "../text/tokens.js";
import { inStyleOf } from "./hit.js";
import { type Candidate, candidatesFor } from "./readings/candidates.js";

export const MOST_SUGGESTIONS = 6;

export interface SuggestOptions {
  /** Leaves out the list of known misspellings, to measure the rest. */
  withoutList?: boolean;
}

/** With no sentence to go by, the slip and the candidate's frequency decide. */
function score(candidate: Candidate, sound: string): number {
  const soundsAlike = candidate.words.length === 1 && soundKey(candidate.text) === sound;
  return (
    0.6 * candidate.logFrequency -
    candidate.cost +
    (candidate.isListed ? 5 : 0) +
    (soundsAlike ? 1.5 : 0) -
    2 * (candidate.words.length - 1)
  );
}

/** Up to six corrections of a word, best first, in its case. */
export function suggest(word: string, { withoutList }: SuggestOptions = {}): string[] {
  const key = keyOf(word);
  if (key.length === 0 || key.length > MAX_WORD_LENGTH) return [];
  const sound = soundKey(key);
  return candidatesFor(key, { reach: key.length > 6 ? 3 : 2, byEar: true, withoutList })
    .map((candidate) => ({ text: candidate.text, score: score(candidate, sound) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ text }) => inStyleOf(word, text));
}
