// With the sources read, it is known for certain which words are the code's names, and what the code prints.

import { formatOf, kindOf } from "../formats/index.js";
import type { Hold } from "../proofread/policy.js";
import { englishPassages, Standing } from "../vocabulary/english-passages.js";
import { type RepositoryIndex, startOf } from "../vocabulary/repository-index.js";
import { wordNumbersIn } from "../vocabulary/word-numbers.js";
import type { PlacedHit } from "./placed-hit.js";

const NAME: Hold = { kind: "suggestion-only", why: "the code has a name that is spelt so" };
const MESSAGE: Hold = { kind: "suggestion-only", why: "the code has this message, which people search for as it is" };
const ASKED_FOR: Hold = { kind: "suggestion-only", why: "another file reads this text, and may print or compare it" };
/** So many words in a row are a quotation and no coincidence. */
const QUOTED_WORDS = 4;

export const wordsIn = (text: string): string[] => text.toLowerCase().match(/[a-z]+/g) ?? [];

/** Code is indexed by the parts of its names, so a name in mixed case is found by those. */
const partsOf = (word: string): string[] =>
  [word, ...(word.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [])].map((part) => part.toLowerCase());

/** The runs of words that hold the hit's, with a space at each end. */
function runsAround({ word, sentence }: PlacedHit): string[] {
  const own = wordsIn(word);
  const more = Math.max(0, QUOTED_WORDS - own.length);
  const [before, after] = [wordsIn(sentence.before).slice(-more), wordsIn(sentence.after).slice(0, more)];
  const all = [...before, ...own, ...after];
  const length = Math.min(all.length, own.length + more);
  if (length < QUOTED_WORDS - 1) return [];
  return Array.from({ length: all.length - length + 1 }, (_, at) => ` ${all.slice(at, at + length).join(" ")} `);
}

/** For each of the words, the passages of that kind that have it as code. */
function passagesWith(
  index: RepositoryIndex,
  holds: "names" | "strings",
  words: Iterable<string>,
): Map<string, number[]> {
  const [{ kinds, codeWords, codeEnds }, { standings }, ids] = [index, englishPassages(index), wordNumbersIn(index)];
  const isWanted = new Uint8Array(index.words.length);
  for (const word of words) isWanted[ids.get(word) ?? 0] = 1;
  const found = new Map<string, number[]>();
  for (let passage = 0; passage < kinds.length; passage++) {
    if (standings[passage] === Standing.gone || kindOf(kinds[passage] as number).syntax.holds !== holds) continue;
    for (let at = startOf(codeEnds, passage), end = codeEnds[passage] as number; at < end; at++) {
      if (!isWanted[codeWords[at] as number]) continue;
      const word = index.words[codeWords[at] as number] as string;
      const passages = found.get(word) ?? [];
      if (passages.at(-1) !== passage) passages.push(passage);
      found.set(word, passages);
    }
  }
  return found;
}

/** The names whose documentation some file reads. */
function documentedNames(index: RepositoryIndex): Set<string> {
  const [{ kinds, texts }, { standings }, names] = [index, englishPassages(index), new Set<string>()];
  for (let passage = 0; passage < kinds.length; passage++) {
    if (standings[passage] === Standing.gone || kindOf(kinds[passage] as number).syntax.holds !== "documented")
      continue;
    for (const name of texts.get(passage).split(" ")) names.add(name);
  }
  return names;
}

/** Gives what the repository's code says against fixing each of these hits. */
export function holdsFromCode(
  index: RepositoryIndex,
  hits: readonly PlacedHit[],
): (hit: PlacedHit, path: string) => Hold[] {
  if (!index.formats.includes("comments") || hits.length === 0) return () => [];
  const misspelt = hits.filter(({ hit }) => hit.rule === "spelling").flatMap(({ word }) => partsOf(word));
  const names = passagesWith(index, "names", misspelt);
  const strings = passagesWith(index, "strings", new Set(hits.flatMap(runsAround).flatMap(wordsIn)));
  const plainTexts = new Map<number, string>();
  const plain = (passage: number, separators: RegExp): string => {
    const text =
      plainTexts.get(passage) ??
      ` ${index.texts.get(passage).toLowerCase().replace(separators, " ").replaceAll("\n", " \n ")} `;
    plainTexts.set(passage, text);
    return text;
  };
  const isName = (word: string): boolean =>
    partsOf(word).some((part) =>
      names.get(part)?.some((passage) => plain(passage, / /g).includes(` ${word.toLowerCase()} `)),
    );
  const isPrinted = (run: string): boolean => {
    // Only words of three letters or more are indexed.
    const [rarest = []] = wordsIn(run)
      .filter((word) => word.length > 2)
      .map((word) => strings.get(word) ?? [])
      .sort((a, b) => a.length - b.length);
    return rarest.some((passage) => plain(passage, /[^a-z\n]+/g).includes(run));
  };
  const documented = documentedNames(index);
  return (each, path) => {
    const { hit, word, documents } = each;
    const owner = documents === "" ? formatOf(path)?.nameOf?.(path) : documents;
    if (owner !== undefined && documented.has(owner)) return [ASKED_FOR];
    if (hit.rule === "correction" || hit.rule === "whitespace") return [];
    if (hit.rule === "spelling" && isName(word)) return [NAME];
    return runsAround(each).some(isPrinted) ? [MESSAGE] : [];
  };
}
