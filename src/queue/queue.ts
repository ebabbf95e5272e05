import type { Job } from "./job.js";

export interface Queue {
  /**
   * Resolves once the job is on disk. It folds into a waiting job of the same key, which keeps the earlier of the two
   * times; if one is running, another run follows.
   */
  add(job: Job, options?: { delayMs?: number }): Promise<void>;
  /** Every job that is waiting or running. */
  list(): Promise<QueuedJob[]>;
  close(): Promise<void>;
}

export interface QueuedJob {
  job: Job;
  running: boolean;
  dueAt: number;
}
