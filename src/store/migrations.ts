import type { DatabaseLocation, Sql } from "./database.js";
import { dashboardSchema } from "./format-3/dashboard-schema.js";
import { decisionLogSteps } from "./format-3/decision-log.js";

/** An SQL statement, or a function that converts rows. All the steps of an upgrade share one transaction. */
export type Step = string | ((transaction: Sql) => Promise<void>);

type Migration = (backEnd: DatabaseLocation["backEnd"]) => Step[];

/** The schema's version is the number of these that have run. Append; never edit one that was released. */
export const MIGRATIONS: readonly Migration[] = [firstSchema, secondSchema, thirdSchema];

function firstSchema(backEnd: DatabaseLocation["backEnd"]): string[] {
  const sqlite = backEnd === "sqlite";
  const bytes = sqlite ? "blob" : "bytea";
  const key = sqlite ? "text" : 'text collate "C"';
  const clustered = sqlite ? "without rowid" : "";
  const installation = "installation_id bigint not null references installations (id) on delete cascade";
  const repository = "repository_id bigint not null references repositories (id) on delete cascade";
  const sums = ["public", "private"].flatMap((side) =>
    ["uses", "contexts", "capitalised", "code", "repositories"].map(
      (sum) => `${side}_${sum} bigint not null default 0`,
    ),
  );
  const shared = [
    `create table installations (
      id bigint primary key, account text not null, suspended integer not null, listed integer not null,
      paused_until bigint) ${clustered}`,
    `create table repositories (
      id bigint primary key, ${installation}, owner text not null, name text not null, private integer not null,
      default_branch text, counted_head text, scanned_head text, scanned_at bigint,
      outcome text not null, detail text, pull_request bigint) ${clustered}`,
    "create index repositories_by_installation on repositories (installation_id, outcome)",
    `create table repository_states (${repository} primary key, state text not null)`,
    `create table blobs (${repository}, id ${key} not null, bytes ${bytes} not null, primary key (repository_id, id))`,
    `create table index_parts (
      ${repository}, part integer not null, parts integer not null, generation text not null, bytes ${bytes} not null,
      primary key (repository_id, part))`,
    `create table word_shares (
      ${repository}, bucket integer not null, counts ${bytes} not null, primary key (repository_id, bucket))`,
    `create table words (
      ${installation}, word ${key} not null, ${sums.join(", ")}, primary key (installation_id, word)) ${clustered}`,
    `create table repository_ignored_words (
      ${repository}, word ${key} not null, primary key (repository_id, word)) ${clustered}`,
    `create table installation_ignored_words (
      ${installation}, word ${key} not null, primary key (installation_id, word)) ${clustered}`,
    `create table commands (
      ${repository}, key ${key} not null, position integer not null, payload text, primary key (repository_id, key))`,
    `create table deliveries (guid ${key} primary key, received_at bigint not null) ${clustered}`,
    "create index deliveries_by_age on deliveries (received_at)",
    `create table openings (
      ${installation}, repository_id bigint not null, opened_at bigint not null,
      primary key (installation_id, repository_id, opened_at)) ${clustered}`,
    `create table cache (
      ${installation}, key ${key} not null, value text not null, stored_at bigint not null,
      primary key (installation_id, key))`,
    "create index cache_by_age on cache (stored_at)",
    `create table job_failures (
      key ${key} not null, installation_id bigint not null, failures integer not null, set_aside integer not null,
      error text not null, primary key (key, installation_id))`,
  ];
  const sqliteQueue = [
    `create table jobs (
      key text not null, installation_id bigint not null, job text not null, due_at bigint, taken_at bigint,
      primary key (key, installation_id)) without rowid`,
    "create index jobs_in_turn on jobs (installation_id, due_at) where taken_at is null",
    "create index jobs_by_time on jobs (due_at) where taken_at is null",
  ];
  const leases = "create table job_leases (key text primary key, owner text not null, expires_at bigint not null)";
  return [...shared, ...(sqlite ? sqliteQueue : [leases])];
}

function secondSchema(backEnd: DatabaseLocation["backEnd"]): string[] {
  const sqlite = backEnd === "sqlite";
  const key = sqlite ? "text" : 'text collate "C"';
  const clustered = sqlite ? "without rowid" : "";
  const installation = "installation_id bigint not null references installations (id) on delete cascade";
  const repository = "repository_id bigint not null references repositories (id) on delete cascade";
  return [
    `create table contributions (
      ${repository}, pull bigint not null, revision text, asked integer not null, answered integer not null, state text,
      updated_at bigint not null, primary key (repository_id, pull))`,
    "create index contributions_by_age on contributions (updated_at)",
    `create table allowances (
      ${installation}, name text not null, used integer not null, ends_at bigint not null,
      primary key (installation_id, name))`,
    "create table setup_checks (topic text primary key, checked_at bigint not null, problems text not null)",
    `create table reviews (
      ${repository} primary key, fixes integer not null, suggestions integer not null, digest text not null,
      review text not null)`,
    `create table decisions (
      ${repository}, id ${key} not null, kind text not null, decided_at bigint not null, decision text not null,
      primary key (repository_id, id)) ${clustered}`,
    `create table activity (
      ${repository}, day bigint not null, proposed integer not null, merged integer not null, declined integer not null,
      primary key (repository_id, day)) ${clustered}`,
  ];
}

function thirdSchema(backEnd: DatabaseLocation["backEnd"]): Step[] {
  return [...dashboardSchema(), ...decisionLogSteps(backEnd)];
}
