import type { Contribution } from "../../github/contributions.js";
import type { ContributionState } from "../../pull-request/contribution/state.js";
import type { Repository } from "../../store/repositories.js";
import type { Run } from "../context.js";
import type { RepositoryRun } from "../repository/repository-run.js";

/** One run of the job for someone's pull request. The repository's `state` and `decisions` are only read here. */
export interface ContributionRun extends Run, Pick<RepositoryRun, "facts" | "remote" | "state" | "decisions"> {
  stored: Repository;
  pull: Contribution;
  /** Only this job changes it. */
  memory: ContributionState;
  /** Whether `memory` is known to have all that we wrote to GitHub. */
  isMemoryComplete: boolean;
}
