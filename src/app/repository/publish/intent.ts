import type { BodyContent } from "../../../pull-request/body/body.js";
import {
  type BranchPlan,
  placesOf,
  planBranch,
  signatureOf,
  type Wanted,
} from "../../../pull-request/branch/branch-plan.js";
import { changesBetween, type Snapshot } from "../../../pull-request/branch/listing.js";
import { splitWritable } from "../../../pull-request/branch/unwritable.js";
import { keepPassedOver } from "../../../pull-request/decisions/passed-over.js";
import { recordReverts } from "../../../pull-request/decisions/reverts.js";
import { placeKey } from "../../../pull-request/identity.js";
import { alreadyListed, narrowProposal, propose, tickedFindings } from "../../../pull-request/proposal.js";
import { notesFor } from "../../../pull-request/review/notes.js";
import { count } from "../../context.js";
import type { Pulls } from "../decisions/read-decisions.js";
import type { RepositoryRun } from "../repository-run.js";
import type { Typos } from "../scan/find-typos.js";
import type { Setup } from "../scan/read-settings.js";
import { type Branch, readBranch, restsOn } from "./read-branch.js";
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

async function isUpToDate(run: RepositoryRun, { build, shared }: Branch, wanted: Wanted): Promise<boolean> {
  return build?.signature === signatureOf(wanted) && (shared !== undefined || restsOn(run, build, wanted.head));
}

/** Reads, but writes nothing to GitHub. */
export async function findIntent(run: RepositoryRun, { head, setup, pulls, ...scanned }: Scanned): Promise<Intent> {
  const { state, facts } = run;
  const { config } = setup.settings;
  const isIdle = !pulls.open && scanned.findings.length + state.savedWords.length === 0;
  const branch: Branch = isIdle ? { tip: undefined } : await readBranch(run, head, pulls);
  const { findings, reverted } = recordReverts(state, scanned.findings, {
    branch: facts.defaultBranch,
    commit: head.commit,
  });
  count(run, "fixesDeclined", reverted);
  const { mistakes } = setup;
  const writable = splitWritable(state, keepPassedOver(state, findings));
  const allowed =
    mistakes && state.latest ? alreadyListed(writable.findings, state.latest, branch.build) : writable.findings;
  const whole = propose(allowed, state, config.limits, pulls.open?.number);
  whole.declined += scanned.findings.length - findings.length;
  const saved = await saveWords(run, setup, head.listing);
  const wanted = { head, defaultBranch: facts.defaultBranch, fixes: tickedFindings(whole), saved, wording: config };
  const tools = { read: run.files.read, saveIn: (listing: Snapshot["listing"]) => saveWords(run, setup, listing) };
  const plan = (await isUpToDate(run, branch, wanted)) ? undefined : await planBranch(wanted, branch.shared, tools);

  const build = plan?.build ?? branch.build;
  const places = !plan && branch.shared ? branch.shared.standing : placesOf(build ?? { files: [] });
  const proposal = narrowProposal(whole, (finding) => places.has(placeKey(finding)));
  const listed = saved && build?.savedWords.length ? { path: saved.path, words: build.savedWords } : undefined;
  // Closing would hide what others have added.
  const hasTheirs =
    pulls.open && branch.shared && changesBetween(branch.shared.base.listing, branch.shared.theirs).length > 0;
  const hasWork = Boolean(tickedFindings(proposal).length > 0 || listed || hasTheirs);
  const problems = [...writable.problems, ...scanned.problems];
  const hasUnreadComments = (state.coverage?.sources ?? 0) > 0;
  const notes = notesFor(state, pulls.open?.number);
  return {
    branch,
    plan,
    hasWork,
    content: { proposal, site: siteOf(run), saved: listed, problems, mistakes, notes, hasUnreadComments },
  };
}
