import { lexicon } from "../lexicon/lexicon.js";
import { Trait } from "../lexicon/traits.js";
import { ALL_WORDS, type WordCount } from "../proofread/vocabulary.js";
import { englishPassages } from "./english-passages.js";
import { CAPITALISED, GAP_BITS, LITERAL, START, WORD_SHIFT } from "./packed-word.js";
import type { RepositoryIndex } from "./repository-index.js";

const counted = new WeakMap<RepositoryIndex, Map<string, WordCount>>();

function count(index: RepositoryIndex): Map<string, WordCount> {
  const { words, tokens, tokenEnds } = index;
  const { isEnglish } = englishPassages(index);
  const counts = words.map((): WordCount => ({ uses: 0, contexts: 0, capitalised: 0, code: 0 }));
  const contexts = words.map((word) => (lexicon().is(word, Trait.english) ? undefined : new Set<number>()));
  let total = 0;
  for (let passage = 0, at = 0; passage < tokenEnds.length; passage++) {
    const [start, end] = [at, tokenEnds[passage] as number];
    for (; at < end; at++) {
      const token = tokens[at] as number;
      if (token & LITERAL) continue;
      const id = token >>> WORD_SHIFT;
      const own = counts[id] as WordCount;
      if (!isEnglish[passage]) {
        if (contexts[id]) own.code++;
        continue;
      }
      total++;
      own.uses++;
      if (token & CAPITALISED && (token & GAP_BITS) !== START) own.capitalised++;
      if (!contexts[id]) continue;
      const before = at > start ? (tokens[at - 1] as number) >>> WORD_SHIFT : 0;
      const after = at + 1 < end ? (tokens[at + 1] as number) >>> WORD_SHIFT : 0;
      own.contexts = contexts[id].add(before * words.length + after).size;
    }
  }
  for (const id of index.codeWords) (counts[id] as WordCount).code++;

  const byWord = new Map<string, WordCount>();
  for (const [id, own] of counts.entries()) {
    const word = words[id] as string;
    if (own.uses > 0 ? word !== "" : own.code > 0 && /^[a-z]+$/.test(word)) byWord.set(word, own);
  }
  for (const word of new Set([...index.pathWords, ...index.ownNames])) {
    const own = byWord.get(word) ?? { uses: 0, contexts: 0, capitalised: 0, code: 0 };
    byWord.set(word, { ...own, code: own.code + 1 });
  }
  if (total > 0) byWord.set(ALL_WORDS, { uses: total, contexts: 0, capitalised: 0, code: 0 });
  return byWord;
}

/** The repository's share of its installation's vocabulary. */
export function countWords(index: RepositoryIndex): Map<string, WordCount> {
  const counts = counted.get(index) ?? count(index);
  counted.set(index, counts);
  return counts;
}
