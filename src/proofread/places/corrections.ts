import { lexicon } from "../../lexicon/lexicon.js";
import { SearchableWords } from "../../lexicon/searchable-words.js";
import { Trait } from "../../lexicon/traits.js";
import type { World } from "../../model/world.js";
import { LITERAL, WORD_SHIFT } from "../../text/token-flags.js";
import { usageWithoutCopies } from "../../vocabulary/count-words.js";
import { notesOn } from "../../vocabulary/notes.js";
import type { RepositoryIndex } from "../../vocabulary/repository-index.js";
import { tallyWords } from "../../vocabulary/tally-words.js";
import { UNUSED, type Usage, type Vocabulary } from "../../vocabulary/vocabulary.js";
import { wordNumbersIn } from "../../vocabulary/word-numbers.js";
import type { Candidate } from "../readings/candidates.js";
import { inDialectOf } from "../readings/dialect.js";
import { correctionsOf, isHouseTerm, likeliest, reachFor } from "../readings/misspelling.js";
import { nameCorrectionsOf } from "../readings/misspelt-name.js";
import type { PlaceSearch } from "./search.js";

const MOST_TERMS = 20_000;

/** A word's corrections, and a text that changes whenever they do. */
export interface Corrections {
  candidates: Candidate[];
  key: string;
}

interface Terms {
  usages: Map<string, Usage>;
  offered: SearchableWords;
}

const termsByVocabulary = new WeakMap<Vocabulary, Terms>();
const knownCorrections = notesOn<{ allTerms: string; nearTerms: string; candidates: Candidate[] }>(
  "words",
  "corrections",
);

async function termsOf(vocabulary: Vocabulary): Promise<Terms> {
  const known = termsByVocabulary.get(vocabulary);
  if (known) return known;
  const usages = await vocabulary.terms(MOST_TERMS);
  const isOffered = (word: string): boolean =>
    /^[a-z]{4,}$/.test(word) && !lexicon().is(word, Trait.misspelling | Trait.technical);
  const terms = { usages, offered: new SearchableWords([...usages.keys()].filter(isOffered)) };
  termsByVocabulary.set(vocabulary, terms);
  return terms;
}

/** A word's corrections change only when the house terms near it do. */
function rememberedCorrections(index: RepositoryIndex, id: number, terms: SearchableWords, world: World): Candidate[] {
  const [known, word] = [knownCorrections(index), index.words[id] as string];
  const earlier = known.get(id)?.[0];
  if (earlier?.allTerms === terms.key) return earlier.candidates;
  const near = terms.near(word, Math.min(reachFor(word), 2));
  const candidates = earlier?.nearTerms === near.join() ? earlier.candidates : correctionsOf(word, near, world);
  known.set(id, [{ allTerms: terms.key, nearTerms: near.join(), candidates }]);
  return candidates;
}

function keyOfCandidate({ text, isListed, cost, logFrequency }: Candidate): string {
  return `${text} ${Number(isListed)} ${Math.round(100 * cost)} ${Math.round(-100 * logFrequency)}`;
}

/** Gives the corrections for the word of a token, and works out each word's only once. */
export async function corrector(
  { index, vocabulary, world }: PlaceSearch,
  isUnknown: Int32Array,
): Promise<(token: number) => Corrections> {
  const terms = await termsOf(vocabulary);
  const [{ uses }, ids] = [tallyWords(index), wordNumbersIn(index)];
  const used = index.words.filter((_, id) => isUnknown[id] && uses[id]);
  const usages = await usageWithoutCopies(index, vocabulary, used);
  const usageOf = (word: string): Usage =>
    usages.get(word) ?? terms.usages.get(word) ?? { ...UNUSED, uses: uses[ids.get(word) ?? -1] ?? 0 };
  const search = (id: number, isLiteral: boolean): Candidate[] => {
    const word = index.words[id] as string;
    if (isHouseTerm(word, usageOf(word))) return [];
    if (isLiteral) return nameCorrectionsOf(id, index, world);
    const all = rememberedCorrections(index, id, terms.offered, world);
    return all.length === 0 ? all : inDialectOf(index, likeliest(word, all, usageOf));
  };
  const found = new Map<number, Corrections>();
  return (token: number): Corrections => {
    const signed = (token >>> WORD_SHIFT) * (token & LITERAL ? -1 : 1);
    if (!found.has(signed)) {
      const candidates = search(Math.abs(signed), signed < 0);
      found.set(signed, { candidates, key: candidates.map(keyOfCandidate).join() });
    }
    return found.get(signed) as Corrections;
  };
}
