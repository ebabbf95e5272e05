import type { Review } from "../../../pull-request/review/types.js";
import type { State } from "../../../pull-request/state.js";
import { describeStored } from "../../../scan/coverage.js";
import type { RepositoryView } from "../data.js";
import { type Scope, type SeenRepository, takesRequests } from "../scope.js";
import { decisionRows, pendingRequests, receiptRows, standingDecisions } from "./decisions.js";
import { repositoryRow } from "./installation.js";
import { describeOutcome } from "./outcomes.js";

export const NEEDS_WRITE = "Deciding needs write access to this repository.";
export const NOT_SCANNED = "proofpull does not scan this repository, so nothing can be decided here.";

/** One that was made while the repository was private is not for everyone who can see it now. */
export async function readReview({ store }: Scope, repository: SeenRepository): Promise<Review | undefined> {
  const review = (await store.reviews.get(repository.id)) as Review | undefined;
  return review?.wasPrivate && !repository.private ? undefined : review;
}

export async function repositoryView(scope: Scope, repository: SeenRepository): Promise<RepositoryView> {
  const { store, installation } = scope;
  // First, so that a request which is no longer pending shows in all that is read after it.
  const pending = await pendingRequests(scope, [repository]);
  const stored = (await store.repositories.get(repository.id)) ?? repository;
  const review = await readReview(scope, repository);
  const { decisions } = await standingDecisions(scope, [repository]);
  const row = repositoryRow(stored, (await store.reviews.totals(installation.id)).get(repository.id));
  const outcome = describeOutcome(stored.outcome);
  return {
    view: "repository",
    account: installation.account,
    repository: row,
    outcome: { ...outcome, remedy: row.remedy ?? outcome.remedy },
    readOnly: !takesRequests(stored) ? NOT_SCANNED : repository.role === "read" ? NEEDS_WRITE : undefined,
    reading: describeStored(((await store.repositories.state(repository.id)) as State | undefined)?.coverage),
    commit: review?.commit,
    findings: review?.findings ?? [],
    unlisted: review?.unlisted ?? 0,
    hidden: Object.fromEntries(review?.hidden?.map(({ place, layers = [] }) => [place, layers]) ?? []),
    decisions: decisionRows(decisions, pending),
    pending: pending.map(({ key, request, requestId }) => ({
      ...request,
      requestId,
      isShown: review?.obeyed?.includes(key) ?? false,
    })),
    receipts: await receiptRows(scope, [repository]),
  };
}
