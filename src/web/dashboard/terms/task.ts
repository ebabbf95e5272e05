import type { Review } from "../../../pull-request/review/types.js";
import type { DatabaseLocation } from "../../../store/database.js";
import type { Repository } from "../../../store/repositories.js";
import type { Store } from "../../../store/store.js";

export type Counted = Pick<Repository, "id" | "name" | "private">;

/** The repositories that one person can see, and that have been scanned. */
export interface Among {
  installationId: number;
  repositories: Counted[];
}

export interface TermsTask extends Among {
  location: DatabaseLocation;
  /** Only for `lookUp`. */
  word: string;
}

export async function findingsOf(store: Store, repository: Counted): Promise<Review["findings"]> {
  const review = (await store.reviews.get(repository.id)) as Review | undefined;
  return !review || (review.wasPrivate && !repository.private) ? [] : review.findings;
}
