import { readContributionState } from "../../../pull-request/contribution/state.js";
import type { Entry } from "../../../pull-request/decisions/entry.js";
import { DecisionLog } from "../../../pull-request/decisions/log.js";
import { isRefused } from "../../../pull-request/decisions/resolve.js";
import { keyOf } from "../../../text/tokens.js";
import { askToRecheck } from "../recheck-others.js";
import type { RepositoryRun } from "../repository-run.js";

/** A word that is ignored everywhere, or in two repositories, changes what the others get. */
async function noteForOthers(run: RepositoryRun, changed: readonly Entry[]): Promise<void> {
  const { store, installation, facts, decisions } = run;
  const ignoring = changed.filter(({ verdict }) => verdict === "ignore");
  if (ignoring.length === 0) return;
  const elsewhere = await store.ignoredWords.elsewhere(installation.id, facts.id, "all", 1);
  for (const entry of ignoring) {
    const { isEverywhere, subject } = entry;
    if (isEverywhere || (subject.kind === "word" && elsewhere.has(keyOf(subject.word))))
      askToRecheck(run, decisions.alike(entry).length > 0 ? "with-pull-request" : "all");
  }
}

/** People's pull requests whose checks show, or have shown, a fix that these entries are about. */
async function renewChecks({ store, facts, decisions }: RepositoryRun, changed: readonly Entry[]): Promise<void> {
  const refusals = changed.filter(({ verdict }) => ["refuse", "ignore", "exclude"].includes(verdict));
  if (refusals.length === 0) return;
  const alone = new DecisionLog(refusals, decisions.now);
  for (const { pull, state } of await store.contributions.withState(facts.id)) {
    if (readContributionState(state).shown.some((fix) => isRefused(fix, alone)))
      await store.contributions.askAgain(facts.id, pull);
  }
  for (const { repository, pull } of refusals.map(({ origin }) => origin))
    if (repository && pull && repository !== facts.id) await store.contributions.askAgain(repository, pull);
}

/** Stores the state with the log's new entries, and tells whatever those concern. */
export async function saveDecisions(run: RepositoryRun): Promise<void> {
  const { decisions } = run;
  const changed = decisions.unsaved.map((entry) => decisions.get(entry.undoes) ?? entry);
  await noteForOthers(run, changed);
  await run.saveState();
  await renewChecks(run, changed);
}
