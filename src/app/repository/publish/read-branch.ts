import { type Commit, descendsFrom, readDivergence } from "../../../github/history.js";
import { readTip } from "../../../github/refs.js";
import { readSnapshot } from "../../../github/trees.js";
import type { Snapshot } from "../../../pull-request/branch/listing.js";
import { type SharedBranch, separateWork } from "../../../pull-request/branch/shared-branch.js";
import { fixesIn } from "../../../pull-request/decisions/placed-fix.js";
import { placeSubject } from "../../../pull-request/decisions/subjects.js";
import { BRANCH } from "../../../pull-request/pull.js";
import type { Build } from "../../../pull-request/state.js";
import type { Pulls } from "../decisions/read-decisions.js";
import { BlockedError } from "../errors.js";
import type { RepositoryRun } from "../repository-run.js";

/** Who commits for an App that names no committer. */
const GITHUB_ITSELF = ["web-flow", "GitHub", "GitHub Enterprise"];

export interface Branch {
  /** Undefined if the branch does not exist. */
  tip: string | undefined;
  /** Our last push, if the branch still rests on it. */
  build?: Build;
  /** Set if it holds someone else's commits. Otherwise it is ours to replace. */
  shared?: SharedBranch;
  /** By when a shared one is known to have had all of their commits. */
  theirsAt?: number;
}

/** An amended or rebased commit keeps its author, so the committer counts too. */
async function areAllOurs({ state, github }: RepositoryRun, commits: readonly Commit[]): Promise<boolean> {
  const unknown = commits.filter(({ id }) => !state.builds.some(({ tip, shared }) => tip === id && !shared));
  if (unknown.length === 0) return true;
  const bot = await github.botLogin();
  return (
    bot !== undefined &&
    unknown.every(({ author, committer = bot }) => author === bot && [bot, ...GITHUB_ITSELF].includes(committer))
  );
}

export async function readBranch(run: RepositoryRun, head: Snapshot, pulls: Pulls): Promise<Branch> {
  const { remote, state, decisions } = run;
  const tip = await readTip(remote, BRANCH);
  if (!tip) return { tip };
  if (!pulls.open && pulls.recent.some((pull) => pull.status === "merged" && pull.tip === tip)) return { tip };
  const atTip = state.builds.find((build) => build.tip === tip);
  if (atTip && !atTip.shared) return { tip, build: atTip };

  const { base, commits, complete } = await readDivergence(remote, head.commit, tip);
  if (complete && (await areAllOurs(run, commits))) return { tip };
  if (!base)
    throw new BlockedError(
      "branch",
      "It has other people's commits, and no history in common with the default branch.",
    );
  const beneath = atTip ?? state.builds.find((build) => commits.some(({ id }) => id === build.tip));
  const baseSnapshot = base === head.commit ? head : await readSnapshot(remote, base);
  // Someone who amends or rebases our commit leaves our fixes there under another id.
  const last = beneath ?? (pulls.open && state.builds[0]);
  const shared = await separateWork(baseSnapshot, await readSnapshot(remote, tip), last, run.files.read);
  if (pulls.open && (beneath || shared.standing.size > 0)) {
    const origin = { via: "revert", at: decisions.now, pull: pulls.open.number } as const;
    for (const fix of fixesIn(last?.files ?? []).filter(({ place }) => shared.undone.has(place)))
      if (decisions.about("refuse", [fix.place]).length === 0)
        decisions.add({ verdict: "refuse", subject: placeSubject(fix), origin });
  }
  const theirsAt = atTip ? atTip.theirsAt : (pulls.pushedAt?.get(tip) ?? decisions.now);
  return { tip, build: beneath, shared, theirsAt };
}

/** False once the default branch's history was rewritten: the pull request would show the commits that it lost. */
export async function restsOn({ remote }: RepositoryRun, build: Build, head: Snapshot): Promise<boolean> {
  const seen = build.seenHead ?? build.head;
  const descends = [head.commit, ...head.parents].includes(seen) || (await descendsFrom(remote, head.commit, seen));
  if (descends) build.seenHead = head.commit;
  return descends;
}
