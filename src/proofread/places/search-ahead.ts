// Real-word places depend on their passage alone, so another thread can look for them while files are still being read.

import { widerWorld } from "../../model/world.js";
import { Derived } from "../../vocabulary/derived.js";
import { languagesOf } from "../../vocabulary/english-passages.js";
import { IndexBuilder } from "../../vocabulary/index-builder.js";
import { LANGUAGES } from "../../vocabulary/language.js";
import { knownOddPlaces, type OddPlace } from "../../vocabulary/odd-places.js";
import { type Passages, type RepositoryIndex, startOf } from "../../vocabulary/repository-index.js";
import { Texts } from "../../vocabulary/texts.js";
import type { Fitted } from "../evidence/fit.js";
import { questionsFor } from "../evidence/questions.js";
import type { Place } from "../readings/reading.js";
import { knownRealWordPlaces, realWordPlaces } from "./real-words.js";

const NO_FILES = { ...new IndexBuilder().soFar(), files: [], formats: [], ownNames: [], pathWords: [] };
const FOREIGN = LANGUAGES.indexOf("foreign");

/** How much of a growing index has been sent. */
export interface Sent {
  passages: number;
  words: number;
}

/** The passages and words that an index has gained. */
export interface Batch extends Pick<Passages, "kinds" | "unspaced" | "tokenEnds" | "tokens"> {
  from: number;
  words: string[];
  texts: string[];
}

/** What was found in a batch. */
export interface Searched {
  from: number;
  /** For each of its passages: 1 if it was searched. */
  isSearched: Uint8Array;
  /** In JSON, which is quicker to take in than a copy of the objects: the passages that have any, and their places. */
  found: string;
}

type Found = [passage: number, odd: readonly OddPlace[], places: readonly Place<Fitted>[]];

export function batchSince({ passages: from, words }: Sent, index: Passages): Batch {
  const { kinds, unspaced, tokenEnds, tokens, texts } = index;
  const hasProse = (passage: number): boolean => (tokenEnds[passage] as number) > startOf(tokenEnds, passage);
  return {
    from,
    kinds: kinds.slice(from),
    unspaced: unspaced.slice(from),
    tokenEnds: tokenEnds.subarray(from).map((end) => end - startOf(tokenEnds, from)),
    tokens: tokens.slice(startOf(tokenEnds, from)),
    words: index.words.slice(words),
    texts: Array.from({ length: texts.length - from }, (_, at) => (hasProse(from + at) ? texts.get(from + at) : "")),
  };
}

/** Searches the batches of one index, in order. */
export class BatchSearcher {
  private words: string[] = [];
  private derived = new Derived();

  search(batch: Batch): Searched {
    const index = this.grownBy(batch);
    const [{ from }, { languages, sizes }] = [batch, languagesOf(index)];
    const isWanted = new Uint8Array(sizes.length);
    for (let at = from; at < sizes.length; at++) isWanted[at] = Number(languages[at] !== FOREIGN);
    for (const place of realWordPlaces({ index, isWanted, world: widerWorld() })) questionsFor(index, place);
    const [odd, places, found] = [knownOddPlaces(index), knownRealWordPlaces(index), [] as Found[]];
    for (let at = from; at < sizes.length; at++) {
      if (odd.get(at)?.length || places.get(at)?.length) found.push([at, odd.get(at) ?? [], places.get(at) ?? []]);
    }
    // They would only take up memory here.
    for (const [at] of found) for (const notes of [odd, places]) notes.set(at, []);
    return { from, isSearched: isWanted.slice(from), found: JSON.stringify(found) };
  }

  /** As much of an index as the search needs, in which the passages of earlier batches are empty. */
  private grownBy({ from, kinds, unspaced, tokenEnds, tokens, words, texts }: Batch): RepositoryIndex {
    const inPlace = (part: Uint32Array): Uint32Array => {
      const column = new Uint32Array(from + part.length);
      column.set(part, from);
      return column;
    };
    this.words = this.words.concat(words);
    this.derived = this.derived.handOn();
    const passages = { kinds: inPlace(kinds), unspaced: inPlace(unspaced), tokenEnds: inPlace(tokenEnds), tokens };
    const allTexts = Texts.of(new Array<string>(from).concat(texts));
    return { ...NO_FILES, ...passages, words: this.words, texts: allTexts, derived: this.derived };
  }
}

/** Notes in the finished index what was found, as if it had been searched here. */
export function takeSearched(index: RepositoryIndex, { from, isSearched, found }: Searched): void {
  const [odd, places] = [knownOddPlaces(index), knownRealWordPlaces(index)];
  for (let at = 0; at < isSearched.length; at++) {
    if (!isSearched[at]) continue;
    odd.set(from + at, []);
    places.set(from + at, []);
  }
  for (const [passage, itsOdd, itsPlaces] of JSON.parse(found) as Found[]) {
    odd.set(passage, itsOdd);
    places.set(passage, itsPlaces);
  }
}
