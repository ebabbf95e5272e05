import { commonWords } from "../model/common-words.js";
import { screen } from "../model/screen.js";
import { CAPITAL } from "../model/symbols.js";
import { LITERAL } from "../text/token-flags.js";
import { notesOn } from "./notes.js";
import { oncePerIndex } from "./once-per-index.js";
import { PassageSymbols } from "./passage-symbols.js";
import { type RepositoryIndex, startOf } from "./repository-index.js";
import { wordColumn } from "./word-column.js";

/** A word that reads oddly, or the gap before a token. */
export interface OddPlace {
  at: number;
  isGap: boolean;
}

/** Past this many, and this share of its symbols, a passage is no running English. */
const [MANY, MOST_SHARE] = [12, 0.1];
const NONE: readonly OddPlace[] = [];

export const knownOddPlaces = notesOn<OddPlace>("passages", "odd places");
const symbolsOfWords = wordColumn("symbols", (word, traits) => commonWords().symbolOf(word, traits));

export const symbolReader = oncePerIndex((index) => new PassageSymbols(index, symbolsOfWords(index)));

function screened(index: RepositoryIndex, reader: PassageSymbols, passage: number): readonly OddPlace[] {
  const { symbols, length, positions } = reader.of(passage);
  const doubts = screen().read(symbols, length);
  const start = startOf(index.tokenEnds, passage);
  let odd: OddPlace[] | undefined;
  for (let at = 0, count = (index.tokenEnds[passage] as number) - start; at < count; at++) {
    const position = positions[at] as number;
    if ((doubts[2 * position + 1] as number) > 0 && positions[at - 1] === position - 1) {
      odd ??= [];
      odd.push({ at, isGap: true });
    }
    if ((doubts[2 * position] as number) <= 0 || (symbols[position] as number) >= CAPITAL) continue;
    if ((index.tokens[start + at] as number) & LITERAL) continue;
    odd ??= [];
    odd.push({ at, isGap: false });
  }
  return !odd || odd.length > Math.max(MANY, MOST_SHARE * length) ? NONE : odd;
}

/** For each passage, the few places that the screen finds worth a closer reading. */
export function oddPlaces(index: RepositoryIndex): (passage: number) => readonly OddPlace[] {
  const [places, reader] = [knownOddPlaces(index), symbolReader(index)];
  return (passage) => places.get(passage) ?? places.set(passage, screened(index, reader, passage));
}
