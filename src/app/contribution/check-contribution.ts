import { readContribution } from "../../github/contributions.js";
import { InstallationError } from "../../github/errors.js";
import { TreeTooLargeError } from "../../github/trees.js";
import { readContributionState } from "../../pull-request/contribution/state.js";
import { DecisionLog } from "../../pull-request/decisions/log.js";
import { readState } from "../../pull-request/state.js";
import type { Job } from "../../queue/job.js";
import type { Repository } from "../../store/repositories.js";
import type { Run } from "../context.js";
import { isAllCounted } from "../installation/resume-waiting.js";
import { StaleError } from "../repository/errors.js";
import { chargeRequests, isDownToReserve, waitsUntil } from "./allowance.js";
import type { ContributionRun } from "./contribution-run.js";
import { findNewTypos, type Report } from "./find-new-typos.js";
import { isContribution, isUpToDate, revisionOf } from "./needs-check.js";
import { readChanges } from "./read-changes.js";
import { showTypos } from "./show-typos.js";

/** Lets GitHub's list of files catch up with the push that a job tripped over. */
const RESTART_MS = 1000;
const UNCOUNTED_MS = 5000;

async function report(run: ContributionRun): Promise<Report> {
  try {
    const changes = await readChanges(run);
    return changes ? await findNewTypos(run, changes) : { mode: "check", typos: [], unread: 0 };
  } catch (error) {
    if (!(error instanceof TreeTooLargeError)) throw error;
    run.log.warn(`A pull request was not read, because ${error.message}`);
    return { mode: "off", typos: [], unread: 0 };
  }
}

async function check(run: Run, stored: Repository, number: number): Promise<void> {
  const { store, client } = run;
  // Read first, so that a command which is obeyed from here on gets a run of its own.
  const before = await store.contributions.get(stored.id, number);
  const remote = { client, at: { owner: stored.owner, repo: stored.name } };
  const pull = await readContribution(remote, number);
  const answered = before?.asked;
  if (
    pull?.repository.id !== stored.id ||
    !isContribution(pull, stored.id) ||
    pull.repository.fork ||
    pull.repository.archived
  ) {
    // Without a revision, it is looked at afresh once it is reopened.
    if (before) await store.contributions.save(stored.id, number, { answered, revision: "" });
    return;
  }
  if (isUpToDate(before, pull)) return;
  if (isDownToReserve(run)) throw new StaleError("few requests are left");
  const located: ContributionRun = {
    ...run,
    stored,
    pull,
    remote: { client, at: { owner: pull.repository.owner, repo: pull.repository.name } },
    facts: pull.repository,
    state: readState(await store.repositories.state(stored.id)),
    decisions: new DecisionLog(
      await store.decisions.log({ repositoryId: stored.id, installationId: run.installation.id }),
    ),
    memory: readContributionState(before?.state),
    isMemoryComplete: before?.state !== undefined,
  };
  const found = await report(located);
  if (found.mode !== "off") await showTypos(located, found);
  const state = located.memory.shown.length + located.memory.checks.length > 0 ? located.memory : undefined;
  await store.contributions.save(stored.id, number, { revision: revisionOf(pull), answered, state });
}

/** The job for someone's pull request: proofreads the lines that it adds, and shows what is wrong there. */
export async function checkContribution(run: Run, job: Job & { kind: "contribution" }): Promise<void> {
  const { store, installation } = run;
  const stored = await store.repositories.get(job.repositoryId);
  if (stored?.installationId !== installation.id) return;
  if (installation.suspended) throw new InstallationError("suspended");
  // Until every repository's words are in, a house term could be taken for a typo.
  const until = (await isAllCounted(run)) ? await waitsUntil(run) : Date.now() + UNCOUNTED_MS;
  if (until !== undefined) {
    run.followUps.push({ job, delayMs: Math.max(0, until - Date.now()) });
    return;
  }
  try {
    await check(run, stored, job.pull);
  } catch (error) {
    if (!(error instanceof StaleError)) throw error;
    run.log.info(`Starting again, because ${error.message}`);
    run.followUps.push({ job, delayMs: RESTART_MS });
  } finally {
    await chargeRequests(run);
  }
}
