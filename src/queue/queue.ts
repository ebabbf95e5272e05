import type { RawBuilder } from "kysely";
import type { Claim } from "./claim.js";
import type { Job } from "./job.js";

export interface Queue {
  /**
   * Resolves once the job is on disk. It folds into the same job if that is waiting, and the earlier of the two times
   * holds; if that is running, another run follows.
   */
  add(job: Job, options?: { delayMs?: number }): Promise<void>;
  /** Hands out due jobs, taking installations in turn and never two jobs of one key at once. */
  consume(handle: Handler, options: ConsumeOptions): Promise<Consumer>;
  /** A query for every job that is waiting or running. */
  readonly contents: RawBuilder<{ job: string; running: number; due_at: number }>;
  close(): Promise<void>;
}

/** The job leaves the queue when this resolves. If it rejects, or the process dies, the job is handed out again. */
export type Handler = (job: Job, claim: Claim) => Promise<void>;

export interface ConsumeOptions {
  concurrency: number;
  /** How long a job stays with a worker that has gone silent. */
  leaseMs: number;
  /** Hears of trouble with the database, which the consumer outlives. */
  onError(error: unknown): void;
}

export interface Consumer {
  /** Takes no more jobs, and waits for those that are running. */
  stop(): Promise<void>;
}
