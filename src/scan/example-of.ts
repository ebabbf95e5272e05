import { passageAt } from "../proofread/sentence.js";
import { sentenceAround } from "../text/shown.js";
import { WORD_SHIFT } from "../text/token-flags.js";
import { englishPassages } from "../vocabulary/english-passages.js";
import { type RepositoryIndex, startOf } from "../vocabulary/repository-index.js";
import { wordNumbersIn } from "../vocabulary/word-numbers.js";

export interface Example {
  path: string;
  /** As it is written, and the rest of its sentence as a reader sees it. */
  word: string;
  before: string;
  after: string;
}

/** A heading or a cell says less of a word than a sentence does. */
const ENOUGH_WORDS = 6;

/** A sentence of a repository's English prose that has a lower-case word. */
export function exampleOf(index: RepositoryIndex, key: string): Example | undefined {
  const [id, { isEnglish }] = [wordNumbersIn(index).get(key), englishPassages(index)];
  let best: { path: string; passage: number; at: number; length: number } | undefined;
  for (const { path, from, to } of index.files) {
    for (const passage of index.passages.subarray(from, to)) {
      const tokens = index.tokens.subarray(startOf(index.tokenEnds, passage), index.tokenEnds[passage]);
      const length = Math.min(tokens.length, ENOUGH_WORDS);
      if (!isEnglish[passage] || length <= (best?.length ?? 0)) continue;
      const at = tokens.findIndex((token) => token >>> WORD_SHIFT === id);
      if (at >= 0) best = { path, passage, at, length };
    }
  }
  const passage = best && passageAt(index, best.passage);
  const token = best && passage?.tokens[best.at];
  if (!best || !passage || !token) return undefined;
  return { path: best.path, word: passage.text.slice(token.start, token.end), ...sentenceAround(passage, token) };
}
