import { TERM_CONTEXTS, type Usage, type Vocabulary, type WordCount } from "../proofread/vocabulary.js";

export function sumCounts(counts: readonly ReadonlyMap<string, WordCount>[]): Map<string, Usage> {
  const sums = new Map<string, Usage>();
  for (const repository of counts) {
    for (const [word, { uses, contexts, capitalised, code }] of repository) {
      const sum = sums.get(word);
      sums.set(word, {
        uses: uses + (sum?.uses ?? 0),
        contexts: contexts + (sum?.contexts ?? 0),
        capitalised: capitalised + (sum?.capitalised ?? 0),
        code: code + (sum?.code ?? 0),
        repositories: 1 + (sum?.repositories ?? 0),
      });
    }
  }
  return sums;
}

/** An installation's words, from each repository's counts. */
export function memoryVocabulary(counts: readonly ReadonlyMap<string, WordCount>[]): Vocabulary {
  const sums = sumCounts(counts);
  const terms = [...sums]
    .filter(([, { contexts }]) => contexts >= TERM_CONTEXTS)
    .sort(([a, ofA], [b, ofB]) => ofB.contexts - ofA.contexts || (a < b ? -1 : 1));
  return {
    usage: async (words) =>
      new Map(words.filter((word) => sums.has(word)).map((word) => [word, sums.get(word) as Usage])),
    terms: async (limit) => new Map(terms.slice(0, limit)),
  };
}
