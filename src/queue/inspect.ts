import { sql } from "kysely";
import type { Sql } from "../store/database.js";
import { installationOf, type Job, keyOf } from "./job.js";
import type { Queue } from "./queue.js";

export const JOB_STATES = ["running", "due", "delayed", "set-aside"] as const;
export type JobState = (typeof JOB_STATES)[number];

export interface QueuedJob {
  job: Job;
  state: JobState;
  dueAt: number;
  /** Since it last succeeded. */
  failures: number;
  error?: string;
}

export interface QueueSummary {
  counts: Record<JobState, number>;
  /** How long the oldest due job has waited for a worker. */
  oldestWaitMs: number;
}

/** Soonest first. A job that is running and is to run again appears twice. */
export async function listJobs(queue: Pick<Queue, "contents">, read: Sql, now = Date.now()): Promise<QueuedJob[]> {
  const { rows } = await queue.contents.execute(read);
  const failed = await read.selectFrom("job_failures").selectAll().execute();
  const failures = new Map(failed.map((row) => [`${row.key} ${row.installation_id}`, row]));
  return rows
    .map(({ job: text, running, due_at: dueAt }): QueuedJob => {
      const job: Job = JSON.parse(text);
      const failure = failures.get(`${keyOf(job)} ${installationOf(job)}`);
      const later = failure?.set_aside ? "set-aside" : "delayed";
      const state = running ? "running" : dueAt <= now ? "due" : later;
      return { job, state, dueAt, failures: failure?.failures ?? 0, error: failure?.error };
    })
    .sort((a, b) => a.dueAt - b.dueAt);
}

/** Counted in the database, so that it stays cheap for a long queue. */
export async function summariseQueue(queue: Queue, read: Sql, now = Date.now()): Promise<QueueSummary> {
  const { rows } = await sql<Record<"running" | "due" | "later" | "failing", number> & { oldest: number | null }>`
    select count(*) filter (where running = 1) as running,
      count(*) filter (where running = 0 and due_at <= ${now}) as due,
      count(*) filter (where running = 0 and due_at > ${now}) as later,
      min(due_at) filter (where running = 0) as oldest,
      (select count(*) from job_failures where set_aside = 1) as failing
    from (${queue.contents}) as contents`.execute(read);
  const { running = 0, due = 0, later = 0, failing = 0, oldest } = rows[0] ?? {};
  const setAside = Math.min(failing, later);
  return {
    counts: { running, due, delayed: later - setAside, "set-aside": setAside },
    oldestWaitMs: Math.max(0, now - (oldest ?? now)),
  };
}
