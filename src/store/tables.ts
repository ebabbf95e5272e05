import type { Generated } from "kysely";

/** Times are milliseconds since 1970, and flags are 0 or 1, on both back ends. */
export interface Tables {
  schema_version: { version: number };
  installations: {
    id: number;
    account: string;
    suspended: number;
    listed: number;
    paused_until: number | null;
    refuses_address: Generated<number>;
  };
  repositories: {
    id: number;
    installation_id: number;
    owner: string;
    name: string;
    private: number;
    default_branch: string | null;
    counted_head: string | null;
    scanned_head: string | null;
    scanned_at: number | null;
    outcome: string;
    detail: string | null;
    pull_request: number | null;
  };
  repository_states: { repository_id: number; state: string };
  blobs: { repository_id: number; id: string; bytes: Uint8Array };
  index_parts: { repository_id: number; part: number; parts: number; generation: string; bytes: Uint8Array };
  word_shares: { repository_id: number; bucket: number; counts: Uint8Array };
  words: { installation_id: number; word: string } & Record<`${"public" | "private"}_${SumField}`, number>;
  commands: { repository_id: number; key: string; position: number; payload: string | null };
  deliveries: { guid: string; received_at: number };
  openings: { installation_id: number; repository_id: number; opened_at: number };
  cache: { installation_id: number; key: string; value: string; stored_at: number };
  contributions: {
    repository_id: number;
    pull: number;
    revision: string | null;
    asked: number;
    answered: number;
    state: string | null;
    updated_at: number;
  };
  allowances: { installation_id: number; name: string; used: number; ends_at: number };
  ended_sessions: { id: string; ended_at: number };
  setup_checks: { topic: string; checked_at: number; problems: string };
  job_failures: { key: string; installation_id: number; failures: number; set_aside: number; error: string };
  reviews: { repository_id: number; fixes: number; suggestions: number; digest: string; review: string };
  /** An entry has a repository or an installation. The other columns repeat what is searched for in `entry`. */
  decision_log: {
    id: string;
    repository_id: number | null;
    installation_id: number | null;
    position: number;
    verdict: string;
    word: string | null;
    decided_at: number;
    ends_at: number | null;
    undoes: string | null;
    entry: string;
  };
  receipts: { repository_id: number; key: string; who: string; asked_at: number; receipt: string };
  activity: { repository_id: number; day: number; proposed: number; merged: number; declined: number };
  /** SQLite only: on PostgreSQL, BullMQ keeps the jobs. */
  jobs: { key: string; installation_id: number; job: string; due_at: number | null; taken_at: number | null };
  /** PostgreSQL only: on SQLite, one process runs all jobs. */
  job_leases: { key: string; owner: string; expires_at: number };
}

export const SUM_FIELDS = ["uses", "contexts", "capitalised", "code", "repositories"] as const;
export type SumField = (typeof SUM_FIELDS)[number];
