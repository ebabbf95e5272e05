import { pack } from "../../src/lexicon/packed.js";
import { CountTable } from "../../src/model/count-table.js";
import { EDGE } from "../../src/model/symbols.js";
import { codeKey, FEWEST_USERS, phraseKey, proseKey, type World } from "../../src/model/world.js";
import { NumberList } from "../../src/text/number-list.js";
import { keyOf } from "../../src/text/tokens.js";
import { englishPassages } from "../../src/vocabulary/english-passages.js";
import { symbolReader } from "../../src/vocabulary/odd-places.js";
import type { Corpus } from "../corpus.js";
import { type Indexed, usesIn } from "./symbols.js";

/** One organisation's sweep through its pages is one opinion, not hundreds. */
const MOST_MENDS = 3;

/** What one organisation adds to the wider world. Keys are distinct, and in order. */
export interface Share {
  words: Uint32Array;
  phrases: Uint32Array;
  /** By the written and the meant words, with a tab between. */
  mends: Map<string, number>;
}

const distinct = (keys: Uint32Array): Uint32Array => keys.sort().filter((key, at) => key !== keys[at - 1]);

function phrasesOf({ index }: Indexed): Uint32Array {
  const keys = new NumberList();
  englishPassages(index).isEnglish.forEach((isEnglish, passage) => {
    if (!isEnglish) return;
    const { symbols, length } = symbolReader(index).of(passage);
    const symbolAt = (at: number): number => (at < 0 || at >= length ? EDGE : (symbols[at] as number));
    for (let at = 1; at <= length; at++) {
      const [last, previous] = [symbolAt(at), symbolAt(at - 1)];
      keys.push(phraseKey(previous, last));
      keys.push(phraseKey(previous === EDGE ? EDGE : symbolAt(at - 2), previous, last));
      if (last === EDGE) keys.push(phraseKey(previous, EDGE, EDGE));
    }
  });
  return distinct(keys.toArray());
}

export function shareOf(corpus: Corpus, organisation: Indexed): Share {
  const { index, repositories } = organisation;
  const uses = usesIn(index);
  const mends = new Map<string, number>();
  for (const { edits } of repositories.flatMap((repository) => corpus.faultyPassages(repository))) {
    for (const { word, right, kind } of edits) {
      const change = keyOf(`${word}\t${right}`);
      if (kind !== "repeat" && /^[a-z']*\t[a-z' ]*$/.test(change))
        mends.set(change, Math.min(MOST_MENDS, (mends.get(change) ?? 0) + 1));
    }
  }
  const words = index.words.filter((word, id) => uses[id] && /^[a-z']+$/.test(word));
  return { words: distinct(Uint32Array.from(words, proseKey)), phrases: phrasesOf(organisation), mends };
}

function usersOf(lists: readonly Uint32Array[], fewest: number): [key: number, users: number][] {
  const all = new Uint32Array(Buffer.concat(lists.map((list) => new Uint8Array(list.buffer))).buffer).sort();
  const users: [number, number][] = [];
  for (let from = 0, to = 0; from < all.length; from = to) {
    while (all[to] === all[from]) to++;
    if (to - from >= fewest) users.push([all[from] as number, to - from]);
  }
  return users;
}

/** Gives the bytes of `world.bin`, for the usual rates of slips, which are worked out from all the rest. */
export function worldOf(corpus: Corpus, shares: readonly Share[]): (rates: Record<string, number>) => Uint8Array {
  const mends = new Map<string, number>();
  for (const [change, count] of shares.flatMap((share) => [...share.mends]))
    mends.set(change, (mends.get(change) ?? 0) + count);
  const inCode = [...corpus.codeWords()].map(([word, users]) => [codeKey(word), users] as const);
  const [words, phrases] = [shares.map((share) => share.words), shares.map((share) => share.phrases)];
  const sections = {
    words: CountTable.of([...usersOf(words, 1), ...inCode]).save(),
    phrases: CountTable.of(usersOf(phrases, FEWEST_USERS)).save(),
    mends: JSON.stringify([...mends].sort().map(([change, count]) => [...change.split("\t"), count])),
  };
  return (rates) => pack({ ...sections, rates: JSON.stringify(rates) });
}

function has(keys: Uint32Array, key: number): boolean {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((keys[middle] as number) < key >>> 0) low = middle + 1;
    else high = middle;
  }
  return keys[low] === key >>> 0;
}

/** The world as an organisation that had no part in it would meet it. */
export function without(world: World, own: Share): World {
  return {
    usualRate: world.usualRate,
    wordUsers: (key) => Math.max(0, world.wordUsers(key) - Number(has(own.words, key))),
    phraseUsers(key) {
      const others = world.phraseUsers(key) - Number(has(own.phrases, key));
      return others < FEWEST_USERS ? 0 : others;
    },
    mends(written) {
      const others = [...world.mends(written)].map(
        ([meant, count]) => [meant, count - (own.mends.get(`${written}\t${meant}`) ?? 0)] as const,
      );
      return new Map(others.filter(([, count]) => count > 0));
    },
  };
}
