import { roleOf } from "../../formats/index.js";
import { mayBeMisspelt } from "../../lexicon/traits.js";
import type { World } from "../../model/world.js";
import { shownText } from "../../text/shown.js";
import { WORD_SHIFT } from "../../text/token-flags.js";
import type { Word } from "../../text/tokens.js";
import { wordCountIn } from "../../vocabulary/count-words.js";
import { notesOn } from "../../vocabulary/notes.js";
import { type RepositoryIndex, startOf } from "../../vocabulary/repository-index.js";
import { wordColumn } from "../../vocabulary/word-column.js";
import { wordNumbersIn } from "../../vocabulary/word-numbers.js";
import { bestFitted, type Fitted, fitted } from "../evidence/fit.js";
import type { Candidate } from "../readings/candidates.js";
import { withCapitalsOf } from "../readings/misspelt-name.js";
import type { Place, Reading } from "../readings/reading.js";
import { passageAt, Sentence } from "../sentence.js";
import { corrector } from "./corrections.js";
import { MOST_PLACES, type PlaceSearch } from "./search.js";

/** The log odds, by fit and slip alone, below which no other evidence saves a correction. */
const HOPELESS = -8.5;

/** What came of reading a token's corrections in its sentence. */
interface Read {
  at: number;
  key: string;
  place?: Place<Fitted>;
}

const knownPlaces = notesOn<Read>("passages", "unknown-word places");
const lacksEntry = wordColumn("unknown", (word, traits) => Number(mayBeMisspelt(word, traits)));

/** A README whose title is one word, used again below, names the project. */
function titleWord(index: RepositoryIndex): string | undefined {
  const { files, passages, kinds } = index;
  const readme = files.find(({ path }) => /^readme(?:\.\w+)?$/i.test(path));
  const title = passages
    .subarray(readme?.from ?? 0, readme?.to ?? 0)
    .find((passage) => roleOf(kinds[passage] as number) === "heading");
  if (title === undefined) return undefined;
  return /^\W{0,8}([a-z]+)(?:\W{0,8}$|(?::| [-–—]) )/i.exec(shownText(passageAt(index, title)))?.[1]?.toLowerCase();
}

/** By word number: 1 if no dictionary has it, and it is not the project's own name. */
function unknownWords(index: RepositoryIndex): Int32Array {
  const [isUnknown, ids, title = ""] = [lacksEntry(index).slice(), wordNumbersIn(index), titleWord(index)];
  const isTitleUsed = (wordCountIn(index)(title)?.uses ?? 0) > 1;
  for (const name of [...index.ownNames, ...(isTitleUsed ? [title] : [])]) isUnknown[ids.get(name) ?? 0] = 0;
  return isUnknown;
}

/** In capitals only a known misspelling can be told from an acronym; in mixed case the capitals must survive. */
function suitsCapitals(written: string, { text, isListed }: Candidate): boolean {
  if (written === written.toUpperCase()) return isListed;
  return /^[A-Z]/.test(written) && withCapitalsOf(written, text) !== undefined;
}

function placeAt(sentence: Sentence, at: number, candidates: Candidate[], world: World): Place<Fitted> | undefined {
  const { key: written, kind } = sentence.word(at) as Word;
  const readings = candidates
    .filter((candidate) => kind !== "literal" || suitsCapitals(sentence.text(at), candidate))
    .map((candidate): Reading => ({ slip: "misspelling", at, written, meant: candidate.text, candidate }));
  const best = bestFitted(fitted(sentence, readings, world));
  const isHopeful = best.some(({ odds }) => odds > HOPELESS);
  return isHopeful ? { passage: sentence.number, sign: "unknown-word", readings: best } : undefined;
}

/** Every use of a word that no dictionary has, that the installation hardly uses, and that has a correction. */
export async function unknownWordPlaces(search: PlaceSearch): Promise<Place<Fitted>[]> {
  const { index, isWanted, world } = search;
  const { tokens, tokenEnds } = index;
  const [isUnknown, known] = [unknownWords(index), knownPlaces(index)];
  const correctionsFor = await corrector(search, isUnknown);
  const places: Place<Fitted>[] = [];
  /** A token is read again only if its corrections have changed. */
  const readFrom = (passage: number, start: number, first: number): void => {
    const earlier = new Map(known.get(passage)?.map((read) => [read.at, read]));
    const [sentence, most] = [new Sentence(index, passage), places.length + MOST_PLACES];
    const reads: Read[] = [];
    for (let at = first; at < sentence.length && places.length < most; at++) {
      const token = tokens[start + at] as number;
      if (!isUnknown[token >>> WORD_SHIFT]) continue;
      const { candidates, key } = correctionsFor(token);
      if (candidates.length === 0) continue;
      const same = earlier.get(at);
      const read = same?.key === key ? same : { at, key, place: placeAt(sentence, at, candidates, world) };
      reads.push(read);
      if (read.place) places.push(read.place);
    }
    known.set(passage, reads);
  };
  for (let passage = 0; passage < tokenEnds.length; passage++) {
    if (!isWanted[passage]) continue;
    for (let start = startOf(tokenEnds, passage), at = start, end = tokenEnds[passage] as number; at < end; at++) {
      const token = tokens[at] as number;
      if (!isUnknown[token >>> WORD_SHIFT] || correctionsFor(token).candidates.length === 0) continue;
      readFrom(passage, start, at - start);
      break;
    }
  }
  return places;
}
