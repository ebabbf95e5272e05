import { splitWritable } from "../../pull-request/branch/unwritable.js";
import { totalsByDay } from "../../pull-request/decisions/totals.js";
import { reviewFindings } from "../../pull-request/review/findings.js";
import type { Review } from "../../pull-request/review/types.js";
import type { RepositoryRun, RunResult } from "./repository-run.js";
import { resolveAll } from "./scan/find-typos.js";

/** Stores what the dashboard shows of a repository: its findings as they now stand, and its totals. */
export async function keepReview(
  run: RepositoryRun,
  { pull, findings: found = [] }: RunResult,
  commit: string,
): Promise<void> {
  const { store, state, facts, metrics } = run;
  const { writable } = splitWritable(state, resolveAll(run, found));
  const { findings, unlisted, ...totals } = reviewFindings(state, writable, pull !== undefined);
  await store.reviews.put(facts.id, totals, { commit, wasPrivate: facts.private, findings, unlisted } satisfies Review);
  const { proposed, merged, declined } = await store.activity.replace(facts.id, totalsByDay(run, facts.id));
  Object.assign(metrics, { fixesProposed: proposed, fixesMerged: merged, fixesDeclined: declined });
}
