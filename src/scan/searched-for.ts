// An include's marker, a link's name or a test's string finds its text letter for letter, often in another file.

import { kindOf } from "../formats/index.js";
import type { Hold } from "../proofread/policy.js";
import { englishPassages, Standing } from "../vocabulary/english-passages.js";
import type { RepositoryIndex } from "../vocabulary/repository-index.js";
import { wordsIn } from "./in-code.js";
import type { PlacedHit } from "./placed-hit.js";

const SEARCHED: Hold = { kind: "suggestion-only", why: "an include, a link or a test looks for these very words" };

/** The phrase may go on past either end of the sentence. One real word alone is a coincidence. */
function touches(phrase: readonly string[], { hit, word, context }: PlacedHit): boolean {
  const [before, own] = [wordsIn(context.before), wordsIn(word)];
  const [all, from, to] = [[...before, ...own, ...wordsIn(context.after)], before.length, before.length + own.length];
  const least = hit.rule === "spelling" ? 1 : 2;
  for (let start = from - phrase.length + 1; start < to; start++) {
    const shared = Math.min(all.length, start + phrase.length) - Math.max(0, start);
    if (shared >= least && phrase.every((each, at) => (all[start + at] ?? each) === each)) return true;
  }
  return false;
}

function searchedTexts(index: RepositoryIndex): Set<string> {
  const [{ kinds, texts }, { standings }, found] = [index, englishPassages(index), new Set<string>()];
  for (let passage = 0; passage < kinds.length; passage++) {
    const { searchesFor } = kindOf(kinds[passage] as number).syntax;
    if (searchesFor && standings[passage] !== Standing.gone)
      for (const text of searchesFor(texts.get(passage))) found.add(text);
  }
  return found;
}

/** Gives what the repository's searches say against fixing each of these hits. */
export function holdsFromSearches(index: RepositoryIndex, hits: readonly PlacedHit[]): (hit: PlacedHit) => Hold[] {
  if (hits.length === 0) return () => [];
  const phrases = new Map(hits.flatMap(({ word }) => wordsIn(word)).map((word) => [word, [] as string[][]]));
  for (const phrase of Array.from(searchedTexts(index), wordsIn))
    for (const word of new Set(phrase)) phrases.get(word)?.push(phrase);
  return (placed) => {
    if (placed.hit.rule === "correction" || placed.hit.rule === "whitespace") return [];
    const mayTouch = wordsIn(placed.word).flatMap((word) => phrases.get(word) ?? []);
    return mayTouch.some((phrase) => touches(phrase, placed)) ? [SEARCHED] : [];
  };
}
