import { lexicon } from "../lexicon/lexicon.js";
import { Trait } from "../lexicon/traits.js";
import { housePhrases } from "./count-phrases.js";
import { oncePerIndex } from "./once-per-index.js";
import type { RepositoryIndex } from "./repository-index.js";
import { tallyWords } from "./tally-words.js";
import { ALL_WORDS, inCode, type Usage, type Vocabulary, type WordCount } from "./vocabulary.js";
import { traitsOfWords } from "./word-column.js";
import { wordNumbersIn } from "./word-numbers.js";

/** A rare word has an entry of its own for each of its contexts. */
const markEntry = (word: string, mark: number): string => `${word.slice(0, 30)}~${(mark >>> 0).toString(36)}`;

/**
 * Ends the entry for a word's uses as a name, such as `StatsD`, which only people read. Its `code` is those uses, and its
 * `capitalised` is 1 if the repository has no entry for the word itself.
 */
export const NAME_SUFFIX = "^";

const namesIn = oncePerIndex(({ pathWords, ownNames }) => new Set([...pathWords, ...ownNames]));

/** Gives how the repository uses a word, or `ALL_WORDS`. A word in a file's name counts as a use in code. */
export const wordCountIn = oncePerIndex((index): ((word: string, id?: number) => WordCount | undefined) => {
  const { uses, contexts, capitalised, code } = tallyWords(index);
  const [traits, names] = [traitsOfWords(index), namesIn(index)];
  let total = 0;
  for (let id = 0; id < uses.length; id++) total += uses[id] as number;
  return (word, id = wordNumbersIn(index).get(word)) => {
    if (word === ALL_WORDS) return total > 0 ? { ...inCode(0), uses: total } : undefined;
    const inName = Number(names.has(word) && !((traits[id ?? -1] ?? lexicon().traits(word)) & Trait.english));
    if (!id || (uses[id] === 0 && (code[id] === 0 || !/^[a-z]+$/.test(word)))) return inName ? inCode(1) : undefined;
    return {
      uses: uses[id] as number,
      contexts: contexts[id] as number,
      capitalised: capitalised[id] as number,
      code: (code[id] as number) + inName,
    };
  };
});

/** `countWords` without the phrases, which take far longer to find. */
export function countSingleWords(index: RepositoryIndex): Map<string, WordCount> {
  const [{ words }, countOf, counts] = [index, wordCountIn(index), new Map<string, WordCount>()];
  const add = (word: string, id?: number): void => {
    const count = countOf(word, id);
    if (count) counts.set(word, count);
  };
  words.forEach(add);
  for (const word of [...namesIn(index), ALL_WORDS]) if (!counts.has(word)) add(word);
  const once = inCode(1);
  tallyWords(index).marks.forEach((marks, id) => {
    for (const mark of marks) counts.set(markEntry(words[id] as string, mark), once);
  });
  return counts;
}

/** The repository's share of its installation's vocabulary. */
export const countWords = oncePerIndex((index): Map<string, WordCount> => {
  const counts = countSingleWords(index);
  for (const [entry, count] of housePhrases(index)) counts.set(entry, count);
  const traits = traitsOfWords(index);
  tallyWords(index).asName.forEach((uses, id) => {
    if (uses === 0 || id === 0 || (traits[id] as number) & Trait.english) return;
    const word = index.words[id] as string;
    counts.set(word + NAME_SUFFIX, { ...inCode(uses), capitalised: Number(!counts.has(word)) });
  });
  return counts;
});

/**
 * The installation's use of this repository's words, less the contexts that other repositories only repeat: a typo in
 * a template is still a typo in the fiftieth repository made from it.
 */
export async function usageWithoutCopies(
  index: RepositoryIndex,
  vocabulary: Vocabulary,
  words: readonly string[],
): Promise<Map<string, Usage>> {
  const [{ marks }, ids] = [tallyWords(index), wordNumbersIn(index)];
  const usages = await vocabulary.usage(words);
  const shared = new Map<string, string[]>();
  usages.forEach(({ repositories }, word) => {
    const entries = (): string[] => marks.get(ids.get(word) ?? -1)?.map((mark) => markEntry(word, mark)) ?? [];
    if (repositories > 1) shared.set(word, entries());
  });
  const marked = shared.size > 0 ? await vocabulary.usage([...shared.values()].flat()) : undefined;
  shared.forEach((entries, word) => {
    const usage = usages.get(word) as Usage;
    const copies = entries.reduce((sum, entry) => sum + (marked?.get(entry)?.repositories ?? 1) - 1, 0);
    usages.set(word, { ...usage, contexts: Math.max(1, usage.contexts - copies) });
  });
  return usages;
}
