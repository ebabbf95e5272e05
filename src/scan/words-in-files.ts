import { Trait } from "../lexicon/traits.js";
import { LITERAL, WORD_SHIFT } from "../text/token-flags.js";
import { englishPassages } from "../vocabulary/english-passages.js";
import { type RepositoryIndex, startOf } from "../vocabulary/repository-index.js";
import { UNUSED, type Usage, type Vocabulary } from "../vocabulary/vocabulary.js";
import { traitsOfWords } from "../vocabulary/word-column.js";

/** Some of a repository's files. */
export interface FileChoice {
  index: RepositoryIndex;
  has(path: string): boolean;
}

export interface WordInFiles {
  /** Copies of a passage count once. */
  uses: number;
  /** Those of the uses that have a capital after the first letter. English words have none counted. */
  asName: number;
  /** Its pairs of neighbours, if the dictionaries lack it. One that several repositories share is there once. */
  contexts: Set<string>;
  files: number;
  /** For each choice that has it, by its number: the first such file. */
  firstPaths: Map<number, string>;
}

/** The words of English prose in just these files. */
export function wordsInFiles(choices: readonly FileChoice[]): Map<string, WordInFiles> {
  const found = new Map<string, WordInFiles>();
  const entryOf = (word: string): WordInFiles => {
    const entry = found.get(word) ?? { uses: 0, asName: 0, contexts: new Set(), files: 0, firstPaths: new Map() };
    found.set(word, entry);
    return entry;
  };
  for (const [choice, { index, has }] of choices.entries()) {
    const { words, tokens, tokenEnds } = index;
    const [{ limits, languages }, traits] = [englishPassages(index), traitsOfWords(index)];
    const [lastFile, isCounted] = [new Int32Array(words.length).fill(-1), new Uint8Array(tokenEnds.length)];
    const countPassage = (passage: number, file: number, path: string): void => {
      const [start, end] = [startOf(tokenEnds, passage), tokenEnds[passage] as number];
      const wordAt = (at: number): string =>
        at < start || at >= end ? "" : (words[(tokens[at] as number) >>> WORD_SHIFT] as string);
      for (let at = start; at < end; at++) {
        const [id, isName] = [(tokens[at] as number) >>> WORD_SHIFT, (tokens[at] as number) & LITERAL];
        const isEnglish = (traits[id] as number) & Trait.english;
        if (id === 0 || (isName && isEnglish)) continue;
        const entry = entryOf(wordAt(at));
        if (lastFile[id] === -1) entry.firstPaths.set(choice, path);
        if (lastFile[id] !== file) entry.files++;
        lastFile[id] = file;
        if (isCounted[passage]) continue;
        entry.uses++;
        if (isName) entry.asName++;
        else if (!isEnglish) entry.contexts.add(`${wordAt(at - 1)} ${wordAt(at + 1)}`);
      }
      isCounted[passage] = 1;
    };
    for (const [number, { path, from, to }] of index.files.entries()) {
      if (!has(path)) continue;
      for (const passage of index.passages.subarray(from, to))
        if ((languages[passage] as number) < (limits[number] as number)) countPassage(passage, number, path);
    }
  }
  return found;
}

/** Their counts, as far as a reason quotes them. */
export function usageInFiles(choices: readonly FileChoice[]): Pick<Vocabulary, "usage"> {
  const found = wordsInFiles(choices);
  const usageOf = (word: string): [string, Usage][] => {
    const entry = found.get(word);
    return entry ? [[word, { ...UNUSED, uses: entry.uses - entry.asName, repositories: entry.firstPaths.size }]] : [];
  };
  return { usage: async (words) => new Map(words.flatMap(usageOf)) };
}
