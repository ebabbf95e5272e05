import { kindOf } from "../formats/index.js";
import { hashText } from "../lexicon/hash.js";
import { mayBeMisspelt, Trait } from "../lexicon/traits.js";
import { CAPITALISED, GAP_BITS, LITERAL, START, WORD_SHIFT } from "../text/token-flags.js";
import { byDifference, extended } from "./by-difference.js";
import { englishPassages, Standing } from "./english-passages.js";
import { LANGUAGES } from "./language.js";
import { type CountedOver, forEachMoved, type Visitor } from "./moved-passages.js";
import { oncePerIndex } from "./once-per-index.js";
import { type RepositoryIndex, startOf } from "./repository-index.js";
import type { WordCount } from "./vocabulary.js";
import { traitsOfWords } from "./word-column.js";
import { wordNumbersIn } from "./word-numbers.js";

/** A word with more contexts than this in one repository is no copied slip. */
const MOST_MARKED_CONTEXTS = 4;

/** By word number. */
export interface WordTally extends Record<keyof WordCount, Int32Array> {
  /** Uses in any prose, however it is capitalised. */
  mentions: Int32Array;
  /** Uses in English prose with a capital after the first letter, which `uses` leaves out. */
  asName: Int32Array;
  /** For a rare word that may be misspelt, a hash of each of its contexts. */
  marks: Map<number, number[]>;
}

/** Adds a passage's words to the sums, or takes them away, and notes whose contexts that changes. */
function adder(
  index: RepositoryIndex,
  { uses, capitalised, code, mentions, asName }: WordTally,
  hasMoved: Uint8Array,
): Visitor {
  const { tokens, tokenEnds, codeWords, codeEnds, kinds } = index;
  const [traits, { languages }] = [traitsOfWords(index), englishPassages(index)];
  return (passage, standing, sign) => {
    // English left over in a translation is a copy, typos and all, and so proves nothing.
    const isForeign = LANGUAGES[languages[passage] as number] === "foreign";
    for (let at = startOf(tokenEnds, passage), end = tokenEnds[passage] as number; at < end; at++) {
      const token = tokens[at] as number;
      const id = token >>> WORD_SHIFT;
      (mentions[id] as number) += sign;
      if (token & LITERAL && standing === Standing.english) (asName[id] as number) += sign;
      if (token & LITERAL) continue;
      const isUnknown = ((traits[id] as number) & Trait.english) === 0;
      if (standing === Standing.english) {
        (uses[id] as number) += sign;
        if (token & CAPITALISED && (token & GAP_BITS) !== START) (capitalised[id] as number) += sign;
        if (isUnknown) hasMoved[id] = 1;
      } else if (isUnknown && isForeign) (code[id] as number) += sign;
    }
    // A program's messages are prose at one remove, so their typos prove nothing.
    if (kindOf(kinds[passage] as number).syntax.holds === "strings") return;
    for (let at = startOf(codeEnds, passage), end = codeEnds[passage] as number; at < end; at++) {
      const id = codeWords[at] as number;
      if (!((traits[id] as number) & Trait.english)) (code[id] as number) += sign;
    }
  };
}

/** For each word marked, its contexts: the numbers of the two neighbours, in one. */
function contextsOf(index: RepositoryIndex, isWanted: Uint8Array): Map<number, Set<number>> {
  const { words, tokens, tokenEnds } = index;
  const { isEnglish } = englishPassages(index);
  const found = new Map<number, Set<number>>();
  for (let passage = 0, start = 0; passage < tokenEnds.length; start = tokenEnds[passage++] as number) {
    if (!isEnglish[passage]) continue;
    for (let at = start, end = tokenEnds[passage] as number; at < end; at++) {
      const id = (tokens[at] as number) >>> WORD_SHIFT;
      if (!isWanted[id] || (tokens[at] as number) & LITERAL) continue;
      const before = at > start ? (tokens[at - 1] as number) >>> WORD_SHIFT : 0;
      const after = at + 1 < end ? (tokens[at + 1] as number) >>> WORD_SHIFT : 0;
      if (!found.get(id)?.add(before * words.length + after)) found.set(id, new Set([before * words.length + after]));
    }
  }
  return found;
}

function recountContexts(index: RepositoryIndex, { contexts, marks }: WordTally, hasMoved: Uint8Array): void {
  const { words } = index;
  const [found, traits] = [contextsOf(index, hasMoved), traitsOfWords(index)];
  for (let id = hasMoved.indexOf(1); id >= 0; id = hasMoved.indexOf(1, id + 1)) {
    const [word, own] = [words[id] as string, found.get(id)];
    contexts[id] = own?.size ?? 0;
    marks.delete(id);
    if (!own || own.size > MOST_MARKED_CONTEXTS || !mayBeMisspelt(word, traits[id] as number)) continue;
    const markOf = (context: number): number =>
      hashText(`${words[Math.floor(context / words.length)]} ${word} ${words[context % words.length]}`);
    marks.set(id, Array.from(own, markOf));
  }
}

export const tallyWords = byDifference<WordTally & CountedOver>("words", (index, earlier) => {
  const { length } = index.words;
  const tally: WordTally = {
    uses: extended(earlier?.uses, length),
    contexts: extended(earlier?.contexts, length),
    capitalised: extended(earlier?.capitalised, length),
    code: extended(earlier?.code, length),
    mentions: extended(earlier?.mentions, length),
    asName: extended(earlier?.asName, length),
    marks: new Map(earlier?.marks),
  };
  const hasMoved = new Uint8Array(length);
  const over = forEachMoved(index, earlier, adder(index, tally, hasMoved));
  if (hasMoved.includes(1)) recountContexts(index, tally, hasMoved);
  return { ...tally, ...over };
});

/** How often a repository's prose has a word, however it is capitalised. */
export const mentionsIn = oncePerIndex((index): ((word: string) => number) => {
  const [{ mentions }, ids] = [tallyWords(index), wordNumbersIn(index)];
  return (word) => mentions[ids.get(word) ?? -1] ?? 0;
});
