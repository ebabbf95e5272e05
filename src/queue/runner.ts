import type { Logger } from "pino";
import { batches } from "../store/batches.js";
import type { Store } from "../store/store.js";
import type { Claim } from "./claim.js";
import { Failures } from "./failures.js";
import { describeJob, installationOf, type Job } from "./job.js";
import type { Consumer, Queue } from "./queue.js";

const LONGEST_BACK_OFF_MS = 15 * 60_000;
/** Even a job that is set aside is tried now and then, so that a long outage needs nobody to clear up after it. */
const SET_ASIDE_MS = 6 * 3_600_000;
const ADDS_AT_ONCE = 20;

export interface RunnerSettings {
  concurrency: number;
  leaseMs: number;
  /** The wait before the first retry; each later one doubles. */
  retryMs: number;
  maxAttempts: number;
}

export type Delayed = { job: Job; delayMs?: number };

/** Does a job and returns those that follow from it. It must end soon after `claim.signal` aborts. */
export type Work = (job: Job, claim: Claim) => Promise<readonly Delayed[]>;

export async function addAll(queue: Queue, jobs: Iterable<Delayed>): Promise<void> {
  for (const batch of batches(jobs, ADDS_AT_ONCE)) {
    await Promise.all(batch.map(({ job, delayMs }) => queue.add(job, { delayMs })));
  }
}

/** The rules that both back ends share: pauses, follow-ups, back-off, setting aside and handing back. */
export class Runner {
  private readonly failures: Failures;
  private readonly claims = new Set<Claim>();
  private consumer: Consumer | undefined;

  constructor(
    private readonly store: Store,
    private readonly queue: Queue,
    private readonly settings: RunnerSettings,
    private readonly log: Logger,
  ) {
    this.failures = new Failures(store.database);
  }

  async start(work: Work): Promise<void> {
    const onError = (err: unknown): void => this.log.error({ err }, "The queue could not use the database");
    this.consumer = await this.queue.consume(
      async (job, claim) => {
        this.claims.add(claim);
        await this.handle(job, claim, work).finally(() => this.claims.delete(claim));
      },
      { ...this.settings, onError },
    );
  }

  /** Lets running jobs finish for `graceMs`, then hands the rest back to the queue. */
  async stop(graceMs: number): Promise<void> {
    const timer = setTimeout(() => {
      for (const claim of this.claims) claim.revoke("the server is stopping");
    }, graceMs);
    await this.consumer?.stop();
    clearTimeout(timer);
  }

  private async handle(job: Job, claim: Claim, work: Work): Promise<void> {
    const pausedMs = ((await this.store.installations.get(installationOf(job)))?.pausedUntil ?? 0) - Date.now();
    if (pausedMs > 0) return this.queue.add(job, { delayMs: pausedMs });
    const failures = await this.failures.count(job);
    let followUps: readonly Delayed[];
    try {
      followUps = await work(job, claim);
    } catch (error) {
      if (!claim.signal.aborted) return this.retry(job, failures + 1, error);
      this.log.warn(describeJob(job), `Job handed back: ${claim.signal.reason}`);
      return this.queue.add(job);
    }
    await addAll(this.queue, followUps);
    if (failures > 0) await this.failures.clear(job);
  }

  private async retry(job: Job, failures: number, err: unknown): Promise<void> {
    const { maxAttempts, retryMs } = this.settings;
    // The catch-up is what recovers from an outage, so it keeps trying.
    const setAside = failures >= maxAttempts && job.kind !== "catch-up";
    const backOff = Math.min(retryMs * 2 ** (failures - 1), LONGEST_BACK_OFF_MS);
    // Jobs that failed together should not return together.
    const delayMs = Math.round(setAside ? SET_ASIDE_MS : backOff * (1 + Math.random() / 4));
    const fields = { ...describeJob(job), err, failures, delayMs };
    if (setAside) this.log.error(fields, "Job set aside");
    else this.log.warn(fields, "Job failed");
    await this.failures.record(job, failures, setAside, err instanceof Error ? err.message : String(err));
    await this.queue.add(job, { delayMs });
  }
}
