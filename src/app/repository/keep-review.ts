import { splitWritable } from "../../pull-request/branch/unwritable.js";
import { resolve } from "../../pull-request/decisions/resolve.js";
import { totalsByDay } from "../../pull-request/decisions/totals.js";
import { reviewFindings, reviewHidden } from "../../pull-request/review/findings.js";
import type { Review } from "../../pull-request/review/types.js";
import type { RepositoryRun, RunResult } from "./repository-run.js";

/** Stores what the dashboard shows of a repository: its findings as they now stand, and its totals. */
export async function keepReview(
  run: RepositoryRun,
  { pull, findings: found = [] }: RunResult,
  commit: string,
): Promise<void> {
  const { store, state, facts, metrics } = run;
  const all = found.map((finding) => resolve(finding, run.decisions));
  const { writable } = splitWritable(
    state,
    all.filter(({ standing }) => standing !== "hidden"),
  );
  const { findings, unlisted, ...totals } = reviewFindings(state, writable, pull !== undefined);
  const [hidden, obeyed] = [reviewHidden(all), state.obeyed?.map(({ key }) => key)];
  const review: Review = { commit, wasPrivate: facts.private, findings, unlisted, hidden, obeyed };
  await store.reviews.put(facts.id, totals, review);
  const { proposed, merged, declined } = await store.activity.replace(facts.id, totalsByDay(run, facts.id));
  Object.assign(metrics, { fixesProposed: proposed, fixesMerged: merged, fixesDeclined: declined });
}
