import { hashText, spread } from "../lexicon/hash.js";
import { GAP_BITS, PAUSE, WORD_SHIFT } from "../text/token-flags.js";
import { byDifference } from "./by-difference.js";
import { englishPassages, Standing } from "./english-passages.js";
import { type CountedOver, forEachMoved, passageTally } from "./moved-passages.js";
import { oddPlaces } from "./odd-places.js";
import { type RepositoryIndex, startOf } from "./repository-index.js";
import { inCode, type WordCount } from "./vocabulary.js";
import { wordColumn } from "./word-column.js";

/** Stands in a phrase for any punctuation, and for a passage's edge. */
export const BREAK = ".";
const BREAK_HASH = hashText(BREAK);
/** Counting stops here: no more is needed to call a phrase the house's own. */
const MOST_CONTEXTS = 24;
const FILTER_MASK = 2 ** 18 - 1;
const Wanted = { pair: 1, triple: 2 } as const;
const NO_PAIRS: readonly number[] = [];

/** Thirty bits, which V8 keeps without boxing. */
const joined = (phrase: number, word: number): number => spread(Math.imul(phrase, 0x9e3779b1) + word) >>> 2;

const THIRD_WORDS = 2 ** 22;
/** Above every pair's number, and its first pair can be read from it. */
const tripleOf = (pair: number, word: number): number =>
  (pair + 256) * THIRD_WORDS + (joined(pair, word) % THIRD_WORDS);
const isPair = (phrase: number): boolean => phrase < 256 * THIRD_WORDS;
const firstPairOf = (triple: number): number => Math.floor(triple / THIRD_WORDS) - 256;

/** Of two words or three. The same in every repository. */
export function phraseNumber([first = "", second = "", third]: readonly string[]): number {
  const pair = joined(hashText(first), hashText(second));
  return third === undefined ? pair : tripleOf(pair, hashText(third));
}

/** A phrase's entry among an installation's words. Its `code` is the number of its contexts. */
export function phraseEntry(phrase: number): string {
  return `${phrase.toString(36)}~`;
}

export const isPhraseEntry = (entry: string): boolean => entry.endsWith("~");

const hashesOfWords = wordColumn("hashes", hashText);

/**
 * The hashes of one passage's words and breaks, from position 1. It is read as a ring, with one more before and three
 * after, so that a phrase at its edge has neighbours that depend on no other passage.
 */
class Ring {
  hashes = new Int32Array(1024);
  private readonly ofWords: Int32Array;

  constructor(private readonly index: RepositoryIndex) {
    this.ofWords = hashesOfWords(index);
  }

  /** Gives the last position. */
  read(passage: number): number {
    const { tokens, tokenEnds } = this.index;
    const start = startOf(tokenEnds, passage);
    const end = tokenEnds[passage] as number;
    if (2 * (end - start) + 4 > this.hashes.length) this.hashes = new Int32Array(4 * (end - start));
    const { hashes, ofWords } = this;
    let last = 0;
    for (let at = start; at < end; at++) {
      const token = tokens[at] as number;
      if ((token & GAP_BITS) >= PAUSE) hashes[++last] = BREAK_HASH;
      hashes[++last] = ofWords[token >>> WORD_SHIFT] as number;
    }
    hashes[0] = hashes[last] as number;
    for (let at = 1; at <= 3; at++) hashes[last + at] = hashes[at] as number;
    return last;
  }
}

/** The pairs of words at the odd places. */
const oddPairs = passageTally("odd pairs", Standing.english, (index) => {
  const [{ tokens, tokenEnds }, hashes, oddIn] = [index, hashesOfWords(index), oddPlaces(index)];
  const hashAt = (at: number): number => hashes[(tokens[at] as number) >>> WORD_SHIFT] as number;
  const runsOn = (at: number): boolean => ((tokens[at] as number) & GAP_BITS) < PAUSE;
  return (passage) => {
    const odd = oddIn(passage);
    if (odd.length === 0) return NO_PAIRS;
    const pairs: number[] = [];
    for (const place of odd) {
      const at = startOf(tokenEnds, passage) + place.at;
      pairs.push(joined(runsOn(at) ? hashAt(at - 1) : BREAK_HASH, hashAt(at)));
      const hasNext = at + 1 < (tokenEnds[passage] as number) && runsOn(at + 1);
      if (!place.isGap) pairs.push(joined(hashAt(at), hasNext ? hashAt(at + 1) : BREAK_HASH));
    }
    return pairs;
  };
});

/** The phrases counted so far. One that a new or a lost passage has is forgotten. */
const knownPhrases = byDifference<CountedOver & { counts: Map<number, number> }>("phrases", (index, earlier) => {
  const [counts, ring] = [new Map(earlier?.counts), new Ring(index)];
  const over = forEachMoved(index, earlier, (passage, standing) => {
    if (standing !== Standing.english || counts.size === 0) return;
    for (let at = ring.read(passage); at > 0; at--) {
      const pair = joined(ring.hashes[at] as number, ring.hashes[at + 1] as number);
      counts.delete(pair);
      counts.delete(tripleOf(pair, ring.hashes[at + 2] as number));
    }
  });
  return { ...over, counts };
});

/** Fills each phrase's list with its distinct pairs of neighbours. */
function findContexts(index: RepositoryIndex, contexts: ReadonlyMap<number, number[]>): void {
  const [{ isEnglish }, ring] = [englishPassages(index), new Ring(index)];
  const mayBeWanted = new Uint8Array(FILTER_MASK + 1);
  for (const phrase of contexts.keys()) {
    if (isPair(phrase)) (mayBeWanted[phrase & FILTER_MASK] as number) |= Wanted.pair;
    else (mayBeWanted[firstPairOf(phrase) & FILTER_MASK] as number) |= Wanted.triple;
  }
  const note = (phrase: number, before: number, after: number): void => {
    const seen = contexts.get(phrase);
    if (!seen || seen.length === MOST_CONTEXTS) return;
    const context = joined(before, after);
    if (!seen.includes(context)) seen.push(context);
  };
  const search = (last: number, hashes: Int32Array): void => {
    for (let at = 1; at <= last; at++) {
      const pair = joined(hashes[at] as number, hashes[at + 1] as number);
      const wanted = mayBeWanted[pair & FILTER_MASK] as number;
      if (wanted === 0) continue;
      const [before, third] = [hashes[at - 1] as number, hashes[at + 2] as number];
      if (wanted & Wanted.pair) note(pair, before, third);
      if (wanted & Wanted.triple) note(tripleOf(pair, third), before, hashes[at + 3] as number);
    }
  };
  for (let passage = 0; passage < isEnglish.length; passage++) {
    if (isEnglish[passage]) search(ring.read(passage), ring.hashes);
  }
}

/** Between how many distinct pairs of neighbours the repository has each phrase: these, and perhaps others. */
export function countPhrases(index: RepositoryIndex, wanted: Iterable<number>): ReadonlyMap<number, number> {
  const { counts } = knownPhrases(index);
  const missing = new Map<number, number[]>();
  for (const phrase of wanted) if (!counts.has(phrase)) missing.set(phrase, []);
  if (missing.size > 0) findContexts(index, missing);
  missing.forEach((contexts, phrase) => {
    counts.set(phrase, contexts.length);
  });
  return counts;
}

/** The pairs that read oddly but that the repository uses again and again, by `phraseEntry`. Others need no protection. */
export function housePhrases(index: RepositoryIndex): Map<string, WordCount> {
  const pairs = [...oddPairs(index).keys()];
  const counts = countPhrases(index, pairs);
  const repeated = pairs.filter((pair) => (counts.get(pair) as number) > 1);
  return new Map(repeated.map((pair) => [phraseEntry(pair), inCode(counts.get(pair) as number)]));
}
