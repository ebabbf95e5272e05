import { WORD_SHIFT } from "../../text/token-flags.js";
import { tokenise } from "../../text/tokens.js";
import { type RepositoryIndex, startOf } from "../../vocabulary/repository-index.js";
import type { Hit } from "../hit.js";
import { passageAt } from "../sentence.js";
import { findCorrections } from "./correction.js";

type Corrections = ReadonlyMap<string, string>;
export type Corrector = (passage: number) => Hit[];

function correctorOf(index: RepositoryIndex, corrections: Corrections): Corrector | undefined {
  if (corrections.size === 0) return undefined;
  const firstWords = new Set([...corrections.keys()].map((phrase) => tokenise(phrase)[0]?.key));
  const opens = index.words.map((word) => firstWords.has(word));
  return (passage) => {
    const tokens = index.tokens.subarray(startOf(index.tokenEnds, passage), index.tokenEnds[passage]);
    return tokens.some((token) => opens[token >>> WORD_SHIFT])
      ? findCorrections(passageAt(index, passage), corrections)
      : [];
  };
}

/** For a file's corrections, a finder of them and of those that hold in the whole repository, which win. None if there are none. */
export function correctors(
  index: RepositoryIndex,
  everywhere: Corrections = new Map(),
): (ofFile: Corrections) => Corrector | undefined {
  const made = new Map<Corrections, Corrector | undefined>();
  return (ofFile) => {
    if (!made.has(ofFile)) made.set(ofFile, correctorOf(index, new Map([...ofFile, ...everywhere])));
    return made.get(ofFile);
  };
}
