/** Each table's primary key. A table comes after those that it refers to. */
export type TableKeys = Readonly<Record<string, readonly string[]>>;

const FIRST: TableKeys = {
  installations: ["id"],
  repositories: ["id"],
  repository_states: ["repository_id"],
  blobs: ["repository_id", "id"],
  index_parts: ["repository_id", "part"],
  word_shares: ["repository_id", "bucket"],
  words: ["installation_id", "word"],
  repository_ignored_words: ["repository_id", "word"],
  installation_ignored_words: ["installation_id", "word"],
  commands: ["repository_id", "key"],
  deliveries: ["guid"],
  openings: ["installation_id", "repository_id", "opened_at"],
  cache: ["installation_id", "key"],
  job_failures: ["key", "installation_id"],
};

const SECOND: TableKeys = {
  ...FIRST,
  setup_checks: ["topic"],
  contributions: ["repository_id", "pull"],
  allowances: ["installation_id", "name"],
  reviews: ["repository_id"],
  decisions: ["repository_id", "id"],
  activity: ["repository_id", "day"],
};

/** The data tables of each released schema, by its version. They never change. */
export const RELEASED_TABLES: Readonly<Record<number, TableKeys>> = { 1: FIRST, 2: SECOND };
