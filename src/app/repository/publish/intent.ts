import type { BodyContent } from "../../../pull-request/body/body.js";
import {
  type BranchPlan,
  placesOf,
  planBranch,
  signatureOf,
  type Wanted,
} from "../../../pull-request/branch/branch-plan.js";
import { isSameEntry, type Snapshot } from "../../../pull-request/branch/listing.js";
import { splitWritable } from "../../../pull-request/branch/unwritable.js";
import { unsaved } from "../../../pull-request/decisions/resolve.js";
import { alreadyListed, narrowProposal, propose, tickedFindings } from "../../../pull-request/proposal.js";
import { notesFor } from "../../../pull-request/review/notes.js";
import type { Pulls } from "../decisions/read-decisions.js";
import type { RepositoryRun } from "../repository-run.js";
import { resolveAll, type Typos } from "../scan/find-typos.js";
import type { Setup } from "../scan/read-settings.js";
import { type Branch, readBranch, restsOn } from "./read-branch.js";
import { branchToRebuild, noteCatchUp } from "./rebuild.js";
import { saveWords } from "./save-words.js";

export interface Scanned extends Typos {
  head: Snapshot;
  setup: Setup;
  pulls: Pulls;
}

/** What GitHub should show. Without `plan`, the branch already does. */
export interface Intent {
  branch: Branch;
  plan: BranchPlan | undefined;
  content: BodyContent;
  /** Whether the branch holds anything worth a pull request. */
  hasWork: boolean;
}

export function siteOf({ facts }: RepositoryRun): BodyContent["site"] {
  return { webUrl: facts.webUrl, branch: facts.defaultBranch, private: facts.private };
}

/** A shared branch is planned every time, since either side may have made or settled a conflict. */
async function isUpToDate(run: RepositoryRun, { build, shared }: Branch, wanted: Wanted): Promise<boolean> {
  return !shared && build?.signature === signatureOf(wanted) && restsOn(run, build, wanted.head);
}

function othersWork({ shared }: Branch, { head, fixes }: Wanted, plan: BranchPlan | undefined): BodyContent["shared"] {
  if (!shared || !plan) return undefined;
  const { theirs, conflicts } = plan;
  const places = placesOf(plan.build);
  // A fix that is missing from a file which the default branch has not changed was reworded by hand.
  const isHeldUp = ({ place, path }: (typeof fixes)[number]): boolean =>
    conflicts.length > 0 && !places.has(place) && !isSameEntry(shared.base.listing.get(path), head.listing.get(path));
  return {
    paths: theirs,
    conflicts,
    waiting: fixes.filter(isHeldUp).map(({ path, word }) => ({ path, word })),
  };
}

/** Reads, but writes nothing to GitHub. */
export async function findIntent(run: RepositoryRun, { head, setup, pulls, ...scanned }: Scanned): Promise<Intent> {
  const { state, decisions, facts } = run;
  const {
    mistakes,
    settings: { config },
  } = setup;
  const isIdle = !pulls.open && resolveAll(run, scanned.findings).length + unsaved(decisions).length === 0;
  const found: Branch = isIdle ? { tip: undefined } : await readBranch(run, head, pulls);
  const branch = branchToRebuild(state.rebuild, found, head);
  const { writable, problems } = splitWritable(state, resolveAll(run, scanned.findings));
  const allowed = mistakes && state.latest ? alreadyListed(writable, state.latest, found.build) : writable;
  const whole = propose(allowed, config.limits, pulls.open && state.latest);
  const wanted = {
    head,
    defaultBranch: facts.defaultBranch,
    fixes: tickedFindings(whole),
    saved: await saveWords(run, setup, head.listing),
    wording: config,
    mustCatchUp: state.rebuild?.how === "rebase",
  };
  const tools = { read: run.files.read, saveIn: (listing: Snapshot["listing"]) => saveWords(run, setup, listing) };
  const plan = (await isUpToDate(run, branch, wanted)) ? undefined : await planBranch(wanted, branch.shared, tools);
  noteCatchUp(state.rebuild, branch, plan);

  const build = plan?.build ?? branch.build;
  // The same text may have been planned for another of the log's entries.
  if (build && !plan) build.saved = wanted.saved.flatMap(({ ids }) => ids);
  const places = placesOf(build ?? { files: [] });
  const proposal = narrowProposal(whole, ({ place }) => places.has(place));
  const saved = wanted.saved
    .filter(({ ids }) => ids.some((id) => build?.saved.includes(id)))
    .map(({ path, items }) => ({ path, items }));
  const shared = othersWork(branch, wanted, plan);
  // Closing would hide what others have added.
  const hasWork = Boolean(tickedFindings(proposal).length + saved.length > 0 || (pulls.open && shared?.paths.length));
  const content = {
    ...{ proposal, site: siteOf(run), saved, shared, mistakes },
    problems: [...problems, ...scanned.problems],
    notes: notesFor(state, pulls.open?.number),
    hasUnreadComments: (state.coverage?.sources ?? 0) > 0,
  };
  return { branch, plan, hasWork, content };
}
