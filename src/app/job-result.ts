import type { Finding } from "../proofread/finding.js";
import type { Job } from "../queue/job.js";
import type { Outcome } from "./outcomes.js";

export interface FollowUp {
  job: Job;
  delayMs?: number;
}

export interface JobMetrics {
  /** Set by a repository's job. */
  outcome?: Outcome;
  /** By how many places this run raised the repository's totals. */
  fixesProposed?: number;
  fixesMerged?: number;
  fixesDeclined?: number;
  /** Why a part of the work was left for a later job. */
  unfinished?: string;
  apiRequests?: number;
  /** What is left of the installation's hourly REST budget, if GitHub said. */
  apiBudgetLeft?: number;
}

/** What a dry run would have done to a repository's pull request. */
export interface Preview {
  action: "open" | "update" | "close";
  title: string;
  fixes: Pick<Finding, "path" | "line" | "word" | "replacement">[];
  suggestions: number;
  /** The hourly limit, or the time between pull requests, would hold it back for now. */
  isDelayed?: boolean;
}

/** Plain data, so that it can leave a worker thread. A job that throws is retried instead. */
export interface JobResult {
  /** To be queued before the job counts as done. */
  followUps: FollowUp[];
  metrics: JobMetrics;
  preview?: Preview;
}
