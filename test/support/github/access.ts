import type { Installation } from "./installation.js";
import { Refusal } from "./refusal.js";
import type { Repository } from "./repository.js";

/** The permission that a route needs, by the part of its path after the repository. */
const PERMISSIONS: [RegExp, string][] = [
  [/\/check-runs$/, "checks"],
  [/\{repo\}\/(git|contents|compare)\//, "contents"],
  [/\{repo\}\/(pulls|issues)/, "pull_requests"],
];

export function permissionFor(route: string): string {
  return PERMISSIONS.find(([pattern]) => pattern.test(route))?.[1] ?? "metadata";
}

/** Any installation's token reads any public repository. */
export function canSee(installation: Installation, repository: Repository): boolean {
  return !repository.private || installation.covers(repository);
}

export function checkAccess(installation: Installation, repository: Repository, needs: string, isWrite: boolean): void {
  const granted = installation.covers(repository) ? installation.permissions[needs] : undefined;
  if (isWrite ? granted !== "write" : repository.private && !granted) {
    throw new Refusal(403, "Resource not accessible by integration");
  }
  if (isWrite && repository.archived) throw new Refusal(403, "Repository was archived so is read-only.");
}
