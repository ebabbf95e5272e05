import american from "dictionary-en";
import nspell from "nspell";
import { Random } from "../../test/support/random.js";
import type { Row } from "../rows.js";

const WORDS = 2000;
/** The others take too long for all of them. */
const FEW = 40;

interface BkNode {
  word: string;
  children: Map<number, BkNode>;
}

const row = new Int32Array(128);

function levenshtein(a: string, b: string): number {
  for (let j = 0; j <= b.length; j++) row[j] = j;
  for (let i = 1; i <= a.length; i++) {
    let diagonal = i - 1;
    row[0] = i;
    for (let j = 1; j <= b.length; j++) {
      const above = row[j] as number;
      row[j] = Math.min(
        above + 1,
        (row[j - 1] as number) + 1,
        diagonal + Number(a.charCodeAt(i - 1) !== b.charCodeAt(j - 1)),
      );
      diagonal = above;
    }
  }
  return row[b.length] as number;
}

function insert(node: BkNode, word: string): void {
  const distance = levenshtein(word, node.word);
  const child = node.children.get(distance);
  if (child) insert(child, word);
  else node.children.set(distance, { word, children: new Map() });
}

function search(node: BkNode, word: string, found: string[] = []): string[] {
  const distance = levenshtein(word, node.word);
  if (distance <= 2) found.push(node.word);
  for (let edge = distance - 2; edge <= distance + 2; edge++) {
    const child = node.children.get(edge);
    if (child) search(child, word, found);
  }
  return found;
}

function mistype(word: string, random: Random): string {
  const [at, letter] = [random.below(word.length), random.pick([..."abcdefghijklmnopqrstuvwxyz"])];
  return word.slice(0, at) + random.pick(["", letter, letter + word.charAt(at)]) + word.slice(at + 1);
}

function millisecondsEach(words: readonly string[], lookUp: (word: string) => unknown): number {
  const started = performance.now();
  for (const word of words) lookUp(word);
  return (performance.now() - started) / words.length;
}

/** Common words with two seeded edits each. Ours is the built `suggest`, ranking included. */
export async function measureSuggest(): Promise<Row[]> {
  const { suggest } = await import("../../dist/proofread/suggest.js");
  const { lexicon } = await import("../../dist/lexicon/lexicon.js");
  const [first = "", ...known] = lexicon().nearest.entries().keys();
  const common = known.slice(0, 20_000).filter((word) => word.length > 4);
  const random = new Random(1);
  const typos = Array.from({ length: WORDS }, () => mistype(mistype(random.pick(common), random), random));
  const tree: BkNode = { word: first, children: new Map() };
  for (const word of known) insert(tree, word);
  const speller = nspell(Buffer.from(american.aff), Buffer.from(american.dic));
  const ours = millisecondsEach(typos, (word) => suggest(word));
  const against = (name: string, least: number, lookUp: (word: string) => unknown): Row => {
    const theirs = millisecondsEach(typos.slice(0, FEW), lookUp);
    const figure = `${(theirs / ours).toFixed(0)} × (${ours.toFixed(2)} ms against ${theirs.toFixed(1)} ms a word)`;
    return {
      name: `Speed of \`suggest\` against ${name}`,
      figure,
      target: `≥ ${least} ×`,
      met: theirs / ours >= least,
    };
  };
  return [
    against("nspell's", 100, (word) => speller.suggest(word)),
    against("a BK-tree's", 10, (word) => search(tree, word)),
  ];
}
