import type { Permission, Remote, RepositoryFacts } from "../../github/repository.js";
import type { Records } from "../../pull-request/decisions/log.js";
import type { Placed } from "../../pull-request/identity.js";
import type { Repository } from "../../store/repositories.js";
import type { Run } from "../context.js";
import type { Outcome } from "../outcomes.js";
import type { RepositoryFiles } from "./repository-files.js";

/** One run of a repository's job, once GitHub has said what the repository is. */
export interface RepositoryRun extends Run, Records {
  /** As it was when the job began. */
  stored: Repository;
  facts: RepositoryFacts;
  remote: Remote;
  files: RepositoryFiles;
  /** Stores the state and the log's new entries together. Only this job changes either. */
  saveState(): Promise<void>;
  /** Asks GitHub once for each person. */
  permissionOf(login: string): Promise<Permission>;
}

/** As much of a run as proofreading needs. */
export type ScanContext = Pick<RepositoryRun, "client" | "store" | "installation" | "facts" | "state" | "decisions">;

/** How a run ended. */
export interface RunResult {
  outcome: Outcome;
  detail?: string;
  /** The open pull request. */
  pull?: number;
  /** What the scan found, if there was one. */
  findings?: Placed[];
}
