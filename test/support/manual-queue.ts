import { installationOf, type Job, keyOf } from "../../src/queue/job.js";

export interface WaitingJob {
  job: Job;
  dueAt: number;
  failures: number;
}

/** Folds jobs as the real queues do, but hands them out only when a test asks. */
export class ManualQueue {
  readonly #waiting = new Map<string, WaitingJob>();

  /** Soonest first. */
  get waiting(): WaitingJob[] {
    return [...this.#waiting.values()].sort((a, b) => a.dueAt - b.dueAt);
  }

  async add(job: Job, { delayMs = 0, failures = 0 } = {}): Promise<void> {
    const dueAt = Math.min(Date.now() + delayMs, this.#waiting.get(nameOf(job))?.dueAt ?? Infinity);
    this.#waiting.set(nameOf(job), { job, dueAt, failures });
  }

  takeDueBy(time: number): WaitingJob | undefined {
    const [next] = this.waiting;
    if (!next || next.dueAt > time) return undefined;
    this.#waiting.delete(nameOf(next.job));
    return next;
  }
}

function nameOf(job: Job): string {
  return `${keyOf(job)} ${installationOf(job)}`;
}
