import { AllowListError, InstallationError, RateLimitError } from "../github/errors.js";
import type { Job } from "../queue/job.js";
import type { JobContext, Run } from "./context.js";
import { checkContribution } from "./contribution/check-contribution.js";
import { resumeWaiting } from "./installation/resume-waiting.js";
import { syncInstallation } from "./installation/sync-installation.js";
import type { JobResult } from "./job-result.js";
import { endOfPause } from "./pause.js";
import { syncRepository } from "./repository/sync-repository.js";

async function handleStop(run: Run, job: Job, error: unknown): Promise<void> {
  const { installations } = run.store;
  const { id, account } = run.installation;
  if (error instanceof RateLimitError) {
    const until = endOfPause(run, error);
    run.log.warn(`Paused by GitHub's rate limit until ${new Date(until).toISOString()}`);
    await installations.pause(id, until);
    run.followUps.push({ job, delayMs: Math.max(0, until - Date.now()) });
  } else if (error instanceof InstallationError) {
    run.log.info(`Stopped, because ${error.message}`);
    if (error.condition === "deleted") await installations.remove(id);
    else if (await installations.get(id)) await installations.save({ id, account, suspended: true });
  } else {
    if (error instanceof AllowListError) await installations.setRefusesAddress(id, true);
    throw error;
  }
}

/** Reads the present state and changes what differs, so running a job twice, late or out of order does no harm. */
export async function runJob(job: Job, context: JobContext): Promise<JobResult> {
  // Loaded late: only this job needs a YAML parser in any case.
  if (job.kind === "catch-up") return (await import("./catch-up/catch-up.js")).catchUp(context);
  const installation = await context.store.installations.get(job.installationId);
  if (!installation) return { followUps: [], metrics: {} };
  const client = context.github.asInstallation(installation.id, context.signal);
  const run: Run = { ...context, installation, client, followUps: [], metrics: {}, previews: [] };
  try {
    if (job.kind === "repository") await syncRepository(run, job.repositoryId);
    else if (job.kind === "contribution") await checkContribution(run, job);
    else await (job.kind === "gate" ? resumeWaiting(run) : syncInstallation(run));
    if (installation.refusesAddress && client.requests > 0)
      await context.store.installations.setRefusesAddress(installation.id, false);
  } catch (error) {
    await handleStop(run, job, error);
  }
  const metrics = { ...run.metrics, apiRequests: client.requests, apiBudgetLeft: client.budgetLeft };
  return { followUps: run.followUps, metrics, preview: run.previews.at(-1) };
}
