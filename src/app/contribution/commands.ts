import type { Comment, Shown } from "../../pull-request/commands/order.js";
import { readContributionState, shownAt } from "../../pull-request/contribution/state.js";
import type { RepositoryRun } from "../repository/repository-run.js";

/**
 * What a comment on someone's pull request can be about. Undefined unless it answers us: by name, on a line where we
 * showed a typo, or anywhere once we have reviewed. Other bots take commands there too.
 */
export async function shownFor(
  { store, facts }: RepositoryRun,
  { pull, diffLine }: Comment,
  isAddressed: boolean,
): Promise<Shown | undefined> {
  const memory = readContributionState((await store.contributions.get(facts.id, pull))?.state);
  const onLine = diffLine ? shownAt(memory, diffLine) : [];
  const isForUs = isAddressed || onLine.length > 0 || memory.shown.some(({ isSuggested }) => isSuggested);
  return isForUs ? { all: memory.shown, onLine } : undefined;
}

/** Queues the pull requests whose check runs a command has outdated. */
export async function queueOutdated({ store, facts, installation, followUps }: RepositoryRun): Promise<void> {
  for (const pull of await store.contributions.unanswered(facts.id)) {
    followUps.push({ job: { kind: "contribution", installationId: installation.id, repositoryId: facts.id, pull } });
  }
}
