import type { Snapshot } from "../../../pull-request/branch/listing.js";
import { say } from "../../../pull-request/decisions/answers.js";
import { buildOf, refusedIn } from "../../../pull-request/decisions/merges.js";
import { digest } from "../../../pull-request/identity.js";
import { stillOnBranch } from "../../../pull-request/messages.js";
import { blockedNotice } from "../../../pull-request/notices.js";
import type { Pull } from "../../../pull-request/pull.js";
import { queueRepository } from "../../context.js";
import { BlockedError, QueuedError } from "../errors.js";
import { showNotice } from "../notify.js";
import type { RepositoryRun, RunResult } from "../repository-run.js";

/** Leaving the queue is delivered, so this is only for a delivery that is lost. */
const QUEUE_RECHECK_MS = 15 * 60_000;

/** A refusal that cannot be applied must not pass for one that was. */
function warnOfRefused(run: RepositoryRun, open: Pull | undefined, why: "queued" | "blocked"): void {
  const { state } = run;
  const build = open && buildOf(state, open);
  if (!open || !build || !state.latest) return;
  const refused = refusedIn(run, state.latest, build);
  const key = `${why}-${digest(refused.map(({ place }) => place))}`;
  if (refused.length > 0) say(state, open.number, key, stillOnBranch(refused, why));
}

/** The result when GitHub will not let the branch or the pull request change. Any other error is thrown again. */
export async function explainObstacle(
  run: RepositoryRun,
  error: unknown,
  head: Snapshot,
  open: Pull | undefined,
): Promise<RunResult> {
  const pull = open?.number;
  if (error instanceof QueuedError) {
    warnOfRefused(run, open, "queued");
    queueRepository(run, run.facts.id, QUEUE_RECHECK_MS);
    return { outcome: "in-merge-queue", pull };
  }
  if (!(error instanceof BlockedError)) throw error;
  warnOfRefused(run, open, "blocked");
  await showNotice(run, head.commit, blockedNotice(error.what, error.explanation()));
  return { outcome: "blocked", detail: `${error.message}: ${error.explanation()}`, pull };
}
