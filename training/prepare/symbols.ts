import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashText } from "../../src/lexicon/hash.js";
import { lexicon } from "../../src/lexicon/lexicon.js";
import { Trait } from "../../src/lexicon/traits.js";
import { CommonWords } from "../../src/model/common-words.js";
import { endingSymbol, FIRST_WORD, NOTHING } from "../../src/model/symbols.js";
import { NumberList } from "../../src/text/number-list.js";
import { KEYED, WORD_SHIFT } from "../../src/text/token-flags.js";
import { englishPassages } from "../../src/vocabulary/english-passages.js";
import { PassageSymbols } from "../../src/vocabulary/passage-symbols.js";
import { type RepositoryIndex, startOf } from "../../src/vocabulary/repository-index.js";
import type { Organisation } from "../corpus.js";

export type Indexed = Organisation & { index: RepositoryIndex };

const SYMBOLS = 14_000;
const FEWEST_ORGANISATIONS = 4;
/** No one organisation's style may outweigh the others'. */
const MOST_TOKENS = 3_000_000;

/** By word number, in any case. */
export function usesIn(index: RepositoryIndex): Uint32Array {
  const { tokens, tokenEnds, words } = index;
  const uses = new Uint32Array(words.length);
  englishPassages(index).isEnglish.forEach((isEnglish, passage) => {
    if (!isEnglish) return;
    for (const token of tokens.subarray(startOf(tokenEnds, passage), tokenEnds[passage]))
      if (token & KEYED) (uses[token >>> WORD_SHIFT] as number)++;
  });
  return uses;
}

/** The words that get a symbol: those that many organisations use, not those that one uses often. */
export function chooseWords(organisations: readonly Indexed[]): string[] {
  const tallies = new Map<string, { users: number; spread: number }>();
  for (const { index } of organisations.filter(({ isHeldOut }) => !isHeldOut)) {
    usesIn(index).forEach((uses, id) => {
      const word = index.words[id] as string;
      const { users = 0, spread = 0 } = tallies.get(word) ?? {};
      if (uses > 0) tallies.set(word, { users: users + 1, spread: spread + Math.sqrt(uses) });
    });
  }
  const isSpeltRight = (word: string): boolean => /^[a-z']+$/.test(word) && !lexicon().is(word, Trait.misspelling);
  return [...tallies]
    .filter(([word, { users }]) => users >= FEWEST_ORGANISATIONS && isSpeltRight(word))
    .sort(([a, ofA], [b, ofB]) => ofB.spread - ofA.spread || (a < b ? -1 : 1))
    .slice(0, SYMBOLS - FIRST_WORD)
    .map(([word]) => word);
}

function symbolsOfWords({ words }: RepositoryIndex, chosen: readonly string[]): Int32Array {
  const symbols = new Map(chosen.map((word, at) => [word, FIRST_WORD + at]));
  return Int32Array.from(words, (word) => symbols.get(word) ?? endingSymbol(word, lexicon().traits(word)));
}

export function countCommonWords(organisations: readonly Indexed[], chosen: readonly string[]): CommonWords {
  const counts = new Uint32Array(FIRST_WORD + chosen.length);
  for (const { index } of organisations) {
    const uses = usesIn(index);
    symbolsOfWords(index, chosen).forEach((symbol, id) => {
      for (const each of [symbol, NOTHING]) (counts[each] as number) += uses[id] as number;
    });
  }
  return CommonWords.of(chosen, counts);
}

function streamOf(organisations: readonly Indexed[], chosen: readonly string[]): Uint16Array {
  const stream = new NumberList();
  const seen = new Set<string>();
  for (const { index } of organisations) {
    const reader = new PassageSymbols(index, symbolsOfWords(index, chosen));
    const { isEnglish } = englishPassages(index);
    const kept = MOST_TOKENS / index.tokens.length;
    for (let passage = 0; passage < index.texts.length; passage++) {
      const text = index.texts.get(passage);
      if (!isEnglish[passage] || seen.has(text) || (hashText(text) >>> 0) / 2 ** 32 > kept) continue;
      seen.add(text);
      const { symbols, length } = reader.of(passage);
      for (let at = 0; at < length; at++) stream.push(symbols[at] as number);
    }
  }
  return Uint16Array.from(stream.toArray());
}

/** The trainer's text, made by the product's own tokeniser. */
export function writeSymbols(work: string, organisations: readonly Indexed[], chosen: readonly string[]): void {
  const endings = chosen.map((word) => endingSymbol(word, lexicon().traits(word)));
  writeFileSync(join(work, "symbols.json"), JSON.stringify({ words: chosen, endings }));
  for (const [name, heldOut] of Object.entries({ seen: false, "held-out": true })) {
    const part = organisations.filter(({ isHeldOut }) => isHeldOut === heldOut);
    writeFileSync(join(work, `${name}.u16`), streamOf(part, chosen));
  }
}
