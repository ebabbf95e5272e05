import type { Review } from "../../../pull-request/review/types.js";
import { verdictOf } from "../../../scan/word-report.js";
import type { Store } from "../../../store/store.js";
import { sumWords } from "../../../store/sum-words.js";
import { keyOf } from "../../../text/tokens.js";
import { ALL_WORDS } from "../../../vocabulary/vocabulary.js";
import { tiersOf } from "../../report/summarise.js";
import type { Terms } from "../data.js";

const MAX_TERMS = 2000;

async function misspellings(store: Store, repositoryIds: readonly number[]): Promise<Set<string>> {
  const words = new Set<string>();
  for (const id of repositoryIds) {
    const review = (await store.reviews.get(id)) as Review | undefined;
    for (const { word, rule, standing } of review?.findings ?? []) {
      if ((rule === "spelling" || rule === "correction") && standing !== "refused") words.add(keyOf(word));
    }
  }
  return words;
}

/** The house terms of these repositories alone, and how often they use each kind of word. */
export async function countTerms(
  store: Store,
  installationId: number,
  repositoryIds: readonly number[],
): Promise<Terms> {
  const typos = await misspellings(store, repositoryIds);
  const sums = await sumWords(store.database, installationId, repositoryIds);
  sums.delete(ALL_WORDS);
  const words = [...sums].map(([word, usage]) => {
    const verdict = typos.has(word) ? ("fix" as const) : verdictOf(word, usage.contexts, () => false);
    return { word, verdict, ...usage };
  });
  const terms = words
    .filter(({ verdict }) => verdict === "house-term")
    .sort((a, b) => b.uses - a.uses || (a.word < b.word ? -1 : 1));
  return {
    terms: terms.slice(0, MAX_TERMS).map(({ verdict: _, ...term }) => term),
    total: terms.length,
    tiers: tiersOf(words),
  };
}
