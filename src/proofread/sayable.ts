import { lexicon } from "../lexicon/lexicon.js";
import { Trait } from "../lexicon/traits.js";
import { keyOf } from "../text/tokens.js";
import type { RepositoryIndex } from "../vocabulary/repository-index.js";
import { mentionsIn } from "../vocabulary/tally-words.js";
import { UNUSED, type Usage, type Vocabulary } from "../vocabulary/vocabulary.js";
import type { Installation } from "./evidence/questions.js";
import type { Hit } from "./hit.js";
import type { Place } from "./readings/reading.js";
import { whyMisspelt } from "./reason.js";

/** The words and counts of the text that a finding's readers may see. The rest is evidence, and is never quoted. */
export type Shown = Pick<Vocabulary, "usage">;

/** Gives a misspelling's hit its reason, and takes out the corrections that only unseen text has. Undefined if that is the best one. */
export async function misspellingTeller(
  index: RepositoryIndex,
  places: readonly Place[],
  installation: Installation,
  shown: Shown | undefined,
): Promise<(hit: Hit, place: Place, winner: number) => Hit | undefined> {
  const wordsOf = ({ readings }: Place): string[] =>
    readings.flatMap(({ written, candidate }) => (candidate ? [written, candidate.text] : []));
  const seen = await shown?.usage([...new Set(places.flatMap(wordsOf))]);
  const usageOf = seen ? (word: string): Usage => seen.get(word) ?? UNUSED : installation.usage;
  const isUnseen = (word: string): boolean =>
    seen?.has(word) === false &&
    !lexicon().is(word, Trait.english | Trait.technical) &&
    (installation.usage(word).repositories > 0 || mentionsIn(index)(word) > 0);
  return (hit, { readings }, winner) => {
    const { written = "", candidate: best } = readings[winner] ?? {};
    if (!best) return { ...hit };
    const unseen = readings.flatMap(({ candidate }) =>
      candidate && !candidate.isListed && isUnseen(candidate.text) ? candidate.text : [],
    );
    if (unseen.includes(best.text)) return undefined;
    const [first, ...rivals] = hit.suggestions;
    const isSayable = (rival: string): boolean => !unseen.some((word) => keyOf(rival).includes(word));
    return { ...hit, suggestions: [first, ...rivals.filter(isSayable)], reason: whyMisspelt(written, best, usageOf) };
  };
}
