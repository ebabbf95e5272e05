import { ensureComment } from "../../../github/comments.js";
import { isRefusal } from "../../../github/errors.js";
import {
  addLabels,
  createPull,
  type PullChanges,
  readPull,
  requestReviews,
  updatePull,
} from "../../../github/pulls.js";
import { readTip } from "../../../github/refs.js";
import {
  type BodyContent,
  bodySignature,
  isBodyCurrent,
  renderBody,
  renderWithdrawnBody,
} from "../../../pull-request/body/body.js";
import { WITHDRAWN } from "../../../pull-request/body/markers.js";
import { newRecord } from "../../../pull-request/decisions/life-cycle.js";
import { newTicks, recordReplacement } from "../../../pull-request/decisions/ticks.js";
import { SHARED_BRANCH, WITHDRAWAL } from "../../../pull-request/messages.js";
import { refusedExtrasNotice } from "../../../pull-request/notices.js";
import { toBoxRecords } from "../../../pull-request/proposal.js";
import { BRANCH, type Pull } from "../../../pull-request/pull.js";
import type { PullRecord } from "../../../pull-request/state.js";
import type { Config } from "../../../settings/config.js";
import { StaleError } from "../errors.js";
import { readFacts } from "../locate-repository.js";
import { showNotice } from "../notify.js";
import type { RepositoryRun } from "../repository-run.js";
import { explainRefusal } from "./write-branch.js";

/** Refusals that only mean that GitHub changed under the job, or lags behind. */
const PASSING_REFUSAL = /already exists|No commits between/i;

function recordOf({ state }: RepositoryRun): PullRecord {
  if (!state.latest) throw new Error("the open pull request has no record");
  return state.latest;
}

/** A private repository's body may quote private counts, which must not reach one that has just gone public. */
async function confirmVisibility(run: RepositoryRun): Promise<void> {
  if (run.facts.private && !(await readFacts(run, run.facts))?.private) throw new StaleError("the repository changed");
}

type Description = Pick<PullRecord, "signature" | "boxes" | "build">;

function describe({ state }: RepositoryRun, content: BodyContent, signature = bodySignature(content)): Description {
  return { signature, boxes: toBoxRecords(content.proposal), build: state.builds[0]?.tip };
}

function recordBoxes(run: RepositoryRun, description: Description): void {
  Object.assign(recordOf(run), description);
  run.state.writing = undefined;
}

/** The pull request as it is this moment. A decision made since the job began starts it again. */
async function reread(run: RepositoryRun, number: number): Promise<Pull> {
  const pull = await readPull(run.remote, number);
  if (pull?.status !== "open" || newTicks(recordOf(run), pull.body).length > 0)
    throw new StaleError("the pull request changed");
  return pull;
}

async function rewrite(
  run: RepositoryRun,
  number: number,
  description: Description,
  changesFor: (pull: Pull) => PullChanges,
): Promise<void> {
  await confirmVisibility(run);
  const pull = await reread(run, number);
  recordReplacement(recordOf(run), pull);
  run.state.writing = { ...description, pull: number };
  await run.saveState();
  await updatePull(run.remote, number, changesFor(pull));
}

export async function openPull(run: RepositoryRun, content: BodyContent, { title, draft }: Config): Promise<number> {
  const { state, remote, facts } = run;
  await confirmVisibility(run);
  const description = describe(run, content);
  state.writing = description;
  await run.saveState();
  const wanted = { title, draft, body: renderBody(content), head: BRANCH, base: facts.defaultBranch };
  const number = await createPull(remote, wanted).catch(async (error: unknown) => {
    if (!isRefusal(error) || PASSING_REFUSAL.test(error.explanation())) throw error;
    if (!(await readTip(remote, BRANCH))) throw new StaleError("the branch was deleted");
    throw await explainRefusal(run, "pull request", error.explanation());
  });
  state.pulls[number] = "open";
  state.latest = { ...newRecord(number), title };
  state.lastOpenedAt = Date.now();
  recordBoxes(run, description);
  await run.saveState();
  return number;
}

export async function refreshPull(
  run: RepositoryRun,
  pull: Pull,
  content: BodyContent,
  { title }: Config,
): Promise<number> {
  const record = recordOf(run);
  const { defaultBranch } = run.facts;
  const changes: PullChanges = {
    ...(pull.title === record.title && pull.title !== title && { title }),
    ...(pull.base !== defaultBranch && { base: defaultBranch }),
  };
  const description = describe(run, content);
  const hasNewReasons = record.hasOldReasons && renderBody(content, pull.body) !== pull.body;
  if (hasNewReasons || !isBodyCurrent(pull.body, content))
    await rewrite(run, pull.number, description, ({ body }) => ({ ...changes, body: renderBody(content, body) }));
  else if (Object.keys(changes).length > 0) await updatePull(run.remote, pull.number, changes);
  record.title = title;
  record.hasOldReasons = undefined;
  recordBoxes(run, description);
  await run.saveState();
  return pull.number;
}

/** Closes our own pull request. Its body says so, which is how a later run knows that nobody declined it. */
export async function withdrawPull(
  run: RepositoryRun,
  { number }: Pull,
  content: BodyContent,
  reason: keyof typeof WITHDRAWAL,
): Promise<void> {
  await reread(run, number);
  // The answer to `/snooze` says it all.
  if (reason !== "snoozed") await ensureComment(run.remote, { pull: number, key: reason, text: WITHDRAWAL[reason] });
  const description = describe(run, content, WITHDRAWN);
  await rewrite(run, number, description, ({ body }) => ({
    state: "closed",
    body: renderWithdrawnBody(content, reason, body),
  }));
  run.state.pulls[number] = "withdrawn";
  recordBoxes(run, description);
  await run.saveState();
}

/** The steps that are taken once for a pull request, so that a label which someone removes stays off. */
export async function finishPull(
  run: RepositoryRun,
  { labels, reviewers }: Config,
  branch: { head: string; isShared: boolean },
): Promise<void> {
  const { remote } = run;
  const { number, done } = recordOf(run);
  const once = async (step: PullRecord["done"][number], take: () => Promise<unknown>): Promise<void> => {
    if (done.includes(step)) return;
    await take();
    done.push(step);
    await run.saveState();
  };
  const refused: string[] = [];
  if (labels.length > 0) await once("labels", async () => refused.push(...(await addLabels(remote, number, labels))));
  if (reviewers.length > 0)
    await once("reviewers", async () => refused.push(...(await requestReviews(remote, number, reviewers))));
  if (refused.length > 0) await showNotice(run, branch.head, refusedExtrasNotice(refused));
  if (branch.isShared)
    await once("shared-notice", () => ensureComment(remote, { pull: number, key: "shared", text: SHARED_BRANCH }));
}
