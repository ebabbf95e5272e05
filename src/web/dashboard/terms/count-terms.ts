import { verdictOf } from "../../../scan/word-report.js";
import type { Store } from "../../../store/store.js";
import { sumWords } from "../../../store/sum-words.js";
import { keyOf } from "../../../text/tokens.js";
import { proseUsage } from "../../../vocabulary/prose-usage.js";
import { tiersOf } from "../../report/summarise.js";
import type { Terms } from "../data.js";
import { readIgnored } from "./ignored.js";
import { type Among, findingsOf } from "./task.js";

async function misspellings(store: Store, { repositories }: Among): Promise<Set<string>> {
  const words = new Set<string>();
  for (const repository of repositories) {
    for (const { word, rule, standing } of await findingsOf(store, repository)) {
      if ((rule === "spelling" || rule === "correction") && standing !== "refused") words.add(keyOf(word));
    }
  }
  return words;
}

/** All the house terms of these repositories alone, and how often they use each kind of word. */
export async function countTerms(store: Store, among: Among): Promise<Pick<Terms, "terms" | "tiers">> {
  const [typos, ignored] = [await misspellings(store, among), await readIgnored(store, among)];
  const sums = await sumWords(
    store.database,
    among.installationId,
    among.repositories.map(({ id }) => id),
  );
  const words = [...proseUsage(sums)].map(([word, usage]) => {
    const verdict = typos.has(word) ? ("fix" as const) : verdictOf(word, usage, () => ignored.has(word));
    return { word, verdict, ...usage };
  });
  const terms = words
    .filter(({ verdict }) => verdict === "house-term")
    .sort((a, b) => b.uses - a.uses || (a.word < b.word ? -1 : 1))
    .map(({ word, uses, contexts, repositories }) => ({ word, uses, contexts, repositories }));
  return { terms, tiers: tiersOf(words) };
}
