import { readStop, type Stop } from "../app/installation/stop.js";
import { OUTCOMES, type Outcome } from "../app/outcomes.js";
import { webUrlOf } from "../github/sign-in.js";
import { adviseOnStored } from "../pull-request/blocked-advice.js";
import type { State } from "../pull-request/state.js";
import { JOB_STATES, type JobState, listJobs, type QueuedJob } from "../queue/inspect.js";
import { installationOf, type Job } from "../queue/job.js";
import type { Coverage } from "../scan/coverage.js";
import type { Installation } from "../store/installations.js";
import type { Repository } from "../store/repositories.js";
import type { ReviewTotals } from "../store/reviews.js";
import { accountPath } from "../web/dashboard/data.js";
import type { ReadOnlyStorage } from "./look.js";
import { readSetupStatus, type SetupStatus } from "./setup-status.js";
import { readTotals, type StatusTotals } from "./status-totals.js";

/** What `proofpull status --json` prints. Times are in ISO 8601. */
export interface Status {
  installations: InstallationStatus[];
  queue: Record<JobState, number>;
  /** The jobs that belong to no stored installation, such as the catch-up. */
  jobs: JobStatus[];
  setup: SetupStatus;
}

export interface InstallationStatus {
  id: number;
  account: string;
  suspended: boolean;
  pausedUntil?: string;
  stop?: Stop;
  /** Its page on the dashboard. */
  url?: string;
  /** Of the repositories that are listed. */
  totals: StatusTotals;
  jobs: JobStatus[];
  repositories: RepositoryStatus[];
}

/** `fixes` and `suggestions` are the places that wait. */
export interface RepositoryStatus extends ReviewTotals {
  id: number;
  name: string;
  private: boolean;
  scannedAt?: string;
  scannedHead?: string;
  pullRequest?: number;
  pullRequestUrl?: string;
  outcome: string;
  reason: string;
  detail?: string;
  /** What to do about the rule that blocks it. */
  remedy?: string;
  /** What its last scan read. */
  coverage?: Coverage;
  jobs: JobStatus[];
}

export interface JobStatus {
  kind: Job["kind"];
  state: JobState;
  dueAt: string;
  failures: number;
  error?: string;
}

interface StatusOptions {
  /** Only the repositories that have one of these. */
  outcomes?: readonly string[];
  /** For links: where GitHub's API is, and where this server is. */
  apiUrl?: string;
  publicUrl?: string;
}

/** `names` are accounts or `owner/name`s, in any case. With none, everything is listed. */
export async function readStatus(
  { store, queue }: ReadOnlyStorage,
  names: readonly string[] = [],
  { outcomes, apiUrl, publicUrl }: StatusOptions = {},
): Promise<Status> {
  const queued = await listJobs(queue, store.database.read);
  const jobs = new JobsByOwner(queued);
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  const installations: InstallationStatus[] = [];
  for (const installation of await store.installations.list()) {
    const whole = wanted.size === 0 || wanted.has(installation.account.toLowerCase());
    const waiting = await store.reviews.totals(installation.id);
    const named = (await store.repositories.list(installation.id))
      .map((each) =>
        describeRepository(each, waiting.get(each.id), jobs.take(installation.id, each.id), webUrlOf(apiUrl)),
      )
      .filter(({ name }) => whole || wanted.has(name.toLowerCase()))
      .sort((a, b) => a.name.localeCompare(b.name, "en"));
    const own = jobs.take(installation.id);
    if (!whole && named.length === 0) continue;
    const repositories = named.filter(({ outcome }) => outcomes?.includes(outcome) ?? true);
    for (const each of repositories)
      each.coverage = ((await store.repositories.state(each.id)) as State | undefined)?.coverage;
    const totals = await readTotals(store, installation.id, repositories);
    const url = publicUrl && accountPath(publicUrl, installation.account);
    const stop = await readStop(store, installation);
    installations.push({ ...describeInstallation(installation), stop, url, totals, jobs: own, repositories });
  }
  const counts = JOB_STATES.map((state) => [state, queued.filter((job) => job.state === state).length]);
  return { installations, queue: Object.fromEntries(counts), jobs: jobs.rest(), setup: await readSetupStatus(store) };
}

class JobsByOwner {
  private readonly groups = new Map<string, JobStatus[]>();

  constructor(queued: readonly QueuedJob[]) {
    for (const { job, state, dueAt, failures, error } of queued) {
      const owner = `${installationOf(job)} ${"repositoryId" in job ? job.repositoryId : 0}`;
      const status = { kind: job.kind, state, dueAt: isoTime(dueAt), failures, error };
      this.groups.set(owner, [...(this.groups.get(owner) ?? []), status]);
    }
  }

  take(installationId: number, repositoryId = 0): JobStatus[] {
    const owner = `${installationId} ${repositoryId}`;
    const jobs = this.groups.get(owner) ?? [];
    this.groups.delete(owner);
    return jobs;
  }

  rest(): JobStatus[] {
    return [...this.groups.values()].flat();
  }
}

function describeInstallation({
  id,
  account,
  suspended,
  pausedUntil = 0,
}: Installation): Pick<InstallationStatus, "id" | "account" | "suspended" | "pausedUntil"> {
  const paused = pausedUntil > Date.now() ? isoTime(pausedUntil) : undefined;
  return { id, account, suspended, pausedUntil: paused };
}

function describeRepository(
  repository: Repository,
  waiting: ReviewTotals | undefined,
  jobs: JobStatus[],
  webUrl: string,
): RepositoryStatus {
  const { id, owner, name, scannedAt, scannedHead, pullRequest, outcome, detail } = repository;
  return {
    id,
    name: `${owner}/${name}`,
    private: repository.private,
    scannedAt: scannedAt === undefined ? undefined : isoTime(scannedAt),
    scannedHead,
    pullRequest,
    pullRequestUrl: pullRequest === undefined ? undefined : `${webUrl}/${owner}/${name}/pull/${pullRequest}`,
    outcome,
    reason: OUTCOMES[outcome as Outcome] ?? outcome,
    detail,
    remedy: adviseOnStored(repository),
    fixes: waiting?.fixes ?? 0,
    suggestions: waiting?.suggestions ?? 0,
    jobs,
  };
}

function isoTime(time: number): string {
  return new Date(time).toISOString().replace(/\.\d+/, "");
}
