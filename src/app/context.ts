import type { Logger } from "pino";
import type { GitHubAccess } from "../github/access.js";
import type { Client } from "../github/client.js";
import type { Judge } from "../judge/judge.js";
import type { Installation } from "../store/installations.js";
import type { Store } from "../store/store.js";
import type { FollowUp, JobMetrics, Preview } from "./job-result.js";

export interface JobContext {
  store: Store;
  github: GitHubAccess;
  log: Logger;
  judge?: Judge;
  /** Once it aborts, no further request goes to GitHub. */
  signal?: AbortSignal;
  /** No webhook is expected, so the catch-up is how every change is found. */
  isPolling?: boolean;
  /** Jobs say what they would do on GitHub, and do not do it. */
  isDryRun?: boolean;
}

/** One run of a job that belongs to an installation. Its steps add to `followUps` and `metrics`. */
export interface Run extends JobContext {
  installation: Installation;
  client: Client;
  followUps: FollowUp[];
  metrics: JobMetrics;
  previews: Preview[];
}

export function queueRepository(run: Run, repositoryId: number, delayMs?: number): void {
  run.followUps.push({ job: { kind: "repository", installationId: run.installation.id, repositoryId }, delayMs });
}

export function queueInstallation(run: Run, delayMs?: number): void {
  run.followUps.push({ job: { kind: "installation", installationId: run.installation.id }, delayMs });
}

/** Queues the job that resumes the repositories that wait. */
export function queueResume(run: Run, delayMs?: number): void {
  run.followUps.push({ job: { kind: "gate", installationId: run.installation.id }, delayMs });
}
