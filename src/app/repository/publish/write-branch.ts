import { findRestricted, writeCommit, writeTree } from "../../../github/commits.js";
import { hasStatus, isRuleViolation } from "../../../github/errors.js";
import { isInMergeQueue } from "../../../github/pulls.js";
import {
  advanceBranch,
  type Move,
  type MoveResult,
  overwriteBranch,
  readTip,
  swapBranch,
} from "../../../github/refs.js";
import type { BranchPlan } from "../../../pull-request/branch/branch-plan.js";
import { BRANCH } from "../../../pull-request/pull.js";
import type { Build } from "../../../pull-request/state.js";
import { BlockedError, QueuedError, RestrictedError, StaleError } from "../errors.js";
import { haveFactsChanged } from "../locate-repository.js";
import type { RepositoryRun } from "../repository-run.js";
import type { Branch } from "./read-branch.js";

const REMEMBERED_BUILDS = 3;
const QUEUED = "the pull request is in the merge queue";

interface Step {
  message: string;
  tree: string;
}

/** A repository that was archived or moved under the job refuses writes too, and needs no notice. */
export async function explainRefusal(
  run: RepositoryRun,
  what: BlockedError["what"],
  explanation: string,
): Promise<Error> {
  const hasChanged = await haveFactsChanged(run, run.facts);
  return hasChanged ? new StaleError("the repository changed") : new BlockedError(what, explanation);
}

async function writeTrees({ remote }: RepositoryRun, plan: BranchPlan): Promise<Step[]> {
  const steps: Step[] = [];
  for (const { message, changes } of plan.commits) {
    const base = steps.at(-1)?.tree ?? plan.tree;
    const tree = await writeTree(remote, base, changes).catch(async (error: unknown) => {
      if (!isRuleViolation(error)) throw error;
      throw new RestrictedError(await findRestricted(remote, base, changes), error.explanation());
    });
    steps.push({ message, tree });
  }
  return steps;
}

async function writeCommits(
  { remote }: RepositoryRun,
  steps: readonly Step[],
  firstParents: string[],
): Promise<string> {
  let tip: string | undefined;
  for (const step of steps) tip = await writeCommit(remote, { ...step, parents: tip ? [tip] : firstParents });
  return tip as string;
}

/** Stored before the branch moves, so that a crash cannot leave a commit of ours there that we do not know. */
async function remember(run: RepositoryRun, planned: Build, { build: current, theirsAt }: Branch): Promise<void> {
  const build = { ...planned, theirsAt };
  const builds = new Set([build, ...(current ? [current] : []), ...run.state.builds]);
  run.state.builds = [...builds].filter((each) => each === build || each.tip !== build.tip).slice(0, REMEMBERED_BUILDS);
  await run.saveState();
}

/** REST cannot say "only if it is still there", so this comes as close as it can. */
async function overwriteIfUnmoved({ remote }: RepositoryRun, move: Move): Promise<MoveResult> {
  return (await readTip(remote, BRANCH)) === move.from ? overwriteBranch(remote, move) : { result: "raced" };
}

async function replace(run: RepositoryRun, move: Move, hasOpenPull: boolean): Promise<MoveResult> {
  const swapped = await swapBranch(run.remote, run.facts.nodeId, move);
  return swapped.result === "refused" && !hasOpenPull ? overwriteIfUnmoved(run, move) : swapped;
}

async function push(run: RepositoryRun, plan: BranchPlan, branch: Branch, hasOpenPull: boolean): Promise<MoveResult> {
  const { tip: from, shared } = branch;
  const steps = await writeTrees(run, plan);
  const attempt = async (
    parents: string[],
    send: (move: Move & { to: string }) => Promise<MoveResult>,
  ): Promise<MoveResult> => {
    const { builds } = run.state;
    const to = await writeCommits(run, steps, parents);
    await remember(run, { ...plan.build, tip: to }, branch);
    const outcome = await send({ branch: BRANCH, from, to });
    if (outcome.result !== "moved") run.state.builds = builds;
    await run.saveState();
    return outcome;
  };
  const advance = (move: Move & { to: string }): Promise<MoveResult> => advanceBranch(run.remote, move);
  if (!from || shared) return attempt(plan.parents, advance);
  const replaced = await attempt(plan.parents, (move) => replace(run, move, hasOpenPull));
  if (replaced.result !== "refused") return replaced;
  // Where the branch cannot be replaced safely, or a rule forbids it, the same tree goes on top.
  const hasHead = branch.build?.head === plan.build.head;
  return attempt([...new Set([from, ...(hasHead ? [] : plan.parents)])], advance);
}

/** Carries a plan out, moving the branch once. A push that raced with ours stands, and the job starts again. */
export async function writeBranch(
  run: RepositoryRun,
  plan: BranchPlan,
  branch: Branch,
  openPull?: number,
): Promise<void> {
  if (plan.commits.length === 0)
    return branch.tip ? remember(run, { ...plan.build, tip: branch.tip }, branch) : undefined;
  // GitHub may let the push through, and then merge what was queued while the pull request shows something else.
  if (openPull !== undefined && (await isInMergeQueue(run.remote, openPull))) throw new QueuedError(QUEUED);
  const outcome = await push(run, plan, branch, openPull !== undefined).catch((error: unknown): MoveResult => {
    if (!hasStatus(error, 403) && !isRuleViolation(error)) throw error;
    return { result: "refused", explanation: error.explanation() };
  });
  if (outcome.result === "raced") throw new StaleError("someone else pushed to the branch");
  if (outcome.result !== "refused") return;
  if (/merge queue/i.test(outcome.explanation)) throw new QueuedError(QUEUED);
  throw await explainRefusal(run, "branch", outcome.explanation);
}

/** Tidies up after a pull request that we closed. If GitHub refuses, the next pull request replaces the branch. */
export async function deleteBranch(run: RepositoryRun, { tip, shared }: Branch): Promise<void> {
  if (tip && !shared) await replace(run, { branch: BRANCH, from: tip, to: undefined }, false);
}
