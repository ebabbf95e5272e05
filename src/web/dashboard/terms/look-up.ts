import { recallIndex } from "../../../app/repository/scan/kept-index.js";
import type { State } from "../../../pull-request/state.js";
import { exampleOf } from "../../../scan/example-of.js";
import type { Store } from "../../../store/store.js";
import { addEntries, entriesOfWord } from "../../../store/sum-words.js";
import { keyOf } from "../../../text/tokens.js";
import { proseUsage } from "../../../vocabulary/prose-usage.js";
import type { Lookup } from "../data.js";
import { type Evidence, explainWord } from "./explain-word.js";
import { readIgnored } from "./ignored.js";
import { type Among, type Counted, findingsOf } from "./task.js";

/** Findings and decisions are read in the repositories that use the word most. */
const MOST_READ = 100;
/** A stored index may be a few pushes behind, and lack the word. */
const MOST_INDEXES = 3;
const NEVER_USED = { uses: 0, contexts: 0, asName: 0, code: 0, repositories: 0 };

async function findExample(store: Store, users: readonly Counted[], word: string): Promise<Lookup["example"]> {
  for (const { id, name } of users.slice(0, MOST_INDEXES)) {
    const index = await recallIndex(store, id, false);
    const example = index && exampleOf(index, word);
    if (example) return { repository: name, ...example };
  }
  return undefined;
}

/** What these repositories alone say of one word. */
export async function lookUpWord(store: Store, among: Among, typed: string): Promise<Lookup> {
  const word = keyOf(typed);
  const entries = await entriesOfWord(
    store.database,
    among.repositories.map(({ id }) => id),
    word,
  );
  const usageIn = (ids: Iterable<number>): Evidence["usage"] =>
    proseUsage(
      addEntries(
        new Map(),
        [...ids].flatMap((id) => entries.get(id) ?? []),
      ),
    ).get(word) ?? NEVER_USED;
  const users = among.repositories
    .map((repository) => ({ ...repository, uses: usageIn([repository.id]).uses }))
    .filter(({ uses }) => uses > 0)
    .sort((a, b) => b.uses - a.uses)
    .slice(0, MOST_READ);
  // A word that is ignored everywhere may come from a hidden repository, so that is told only of one that is used here.
  const ignoredIn =
    users.length > 0 ? (await readIgnored(store, { ...among, repositories: users })).get(word) : undefined;
  const evidence: Evidence = { usage: usageIn(entries.keys()), ignoredIn, refusedIn: [], listedIn: [] };
  let example: Lookup["example"];
  for (const repository of users) {
    const { id, name } = repository;
    const findings = (await findingsOf(store, repository)).filter((finding) => keyOf(finding.word) === word);
    const standing = findings.filter((finding) => finding.standing !== "refused");
    const finding = standing.find(({ action }) => action === "fix") ?? standing[0];
    if (finding && (!evidence.doubt || (finding.action === "fix" && evidence.doubt.action !== "fix"))) {
      const { action, replacement, reason, path, before, after } = finding;
      evidence.doubt = { action, replacement, reason, repository: name };
      example = { repository: name, path, before, word: finding.word, after };
    }
    if (standing.length < findings.length && !ignoredIn) evidence.refusedIn.push(name);
    if (((await store.repositories.state(id)) as State | undefined)?.allowed?.includes(word))
      evidence.listedIn.push(name);
  }
  example ??= await findExample(store, users, word);
  return { word, ...evidence.usage, ...explainWord(word, evidence), example };
}
