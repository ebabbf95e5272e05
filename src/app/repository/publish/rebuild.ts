// What `rebase` and `recreate` do to the branch, and what their answers say.

import type { BranchPlan } from "../../../pull-request/branch/branch-plan.js";
import type { Snapshot } from "../../../pull-request/branch/listing.js";
import { quoteAll } from "../../../pull-request/quote.js";
import type { Rebuild, State } from "../../../pull-request/state.js";
import { OUTCOMES } from "../../outcomes.js";
import type { RunResult } from "../repository-run.js";
import type { Branch } from "./read-branch.js";

/** Comments are dated in whole seconds. */
const SECOND_MS = 1000;

/** The branch to plan from. Others' commits are dropped only by a `recreate` whose author can have seen them all. */
export function branchToRebuild(rebuild: Rebuild | undefined, branch: Branch, head: Snapshot): Branch {
  if (!rebuild) return branch;
  rebuild.isPlanned = true;
  const { tip, shared, build, theirsAt = 0 } = branch;
  if (rebuild.how === "rebase") {
    if ((shared?.base.commit ?? build?.head) !== head.commit) return shared ? branch : { tip };
    rebuild.remark ??= "The branch already has the default branch's newest commit.";
    return branch;
  }
  if (shared && (tip !== rebuild.tip || theirsAt >= rebuild.at + SECOND_MS)) {
    rebuild.remark =
      "Nothing was changed, since someone may have pushed to the branch after that comment. Comment again to drop all that is there now.";
    return branch;
  }
  if (shared)
    rebuild.remark = `The branch no longer has other people's changes. To have them back: their commits ended at ${tip}.`;
  return { tip };
}

export function noteCatchUp(rebuild: Rebuild | undefined, { shared }: Branch, plan: BranchPlan | undefined): void {
  if (rebuild?.how !== "rebase" || !shared) return;
  const conflicts = plan?.conflicts ?? [];
  rebuild.remark ??=
    conflicts.length > 0
      ? `The branch has other people's commits, which a rebase would rewrite, and ${quoteAll(conflicts, 5)} keeps the default branch from being merged in. Nothing was changed. Merge it yourself, or comment \`/recreate\` to drop their commits.`
      : "The branch has other people's commits, which a rebase would rewrite, so the default branch is merged into it instead.";
}

/** Completes the answer, now that it is known how the job has ended. */
export function finishRebuild(state: State, { outcome }: RunResult): void {
  const { rebuild } = state;
  state.rebuild = undefined;
  const answer = state.answers.find(({ key }) => key === rebuild?.answer);
  const isDone = rebuild?.isPlanned && outcome !== "blocked" && outcome !== "in-merge-queue";
  const remark = isDone ? rebuild?.remark : `The branch was not rebuilt. ${OUTCOMES[outcome]}`;
  if (remark) answer?.remarks.push(remark);
}
