import { findInstallation } from "../../github/installations.js";
import { type RepositoryFacts, readRepository } from "../../github/repository.js";
import type { Repository } from "../../store/repositories.js";
import type { Run } from "./context.js";

/** Undefined if it is gone or hidden, or its name is now another repository's. */
export async function readFacts(
  { client }: Run,
  { id, owner, name }: Pick<Repository, "id" | "owner" | "name">,
): Promise<RepositoryFacts | undefined> {
  const facts = await readRepository({ client, at: { owner, repo: name } });
  return facts?.id === id ? facts : undefined;
}

/** Whether the job's installation covers the repository. Being able to read a public one proves nothing. */
export async function isCovered(run: Run, stored: Repository, facts: RepositoryFacts): Promise<boolean> {
  const { installation, github, signal } = run;
  if (facts.owner === stored.owner && stored.installationId === installation.id) return true;
  const holder = await findInstallation(github.asApp(signal), facts.owner, facts.name);
  return holder === undefined ? facts.owner === installation.account : holder === installation.id;
}

export function haveFactsChanged(before: RepositoryFacts, now: RepositoryFacts | undefined): boolean {
  return JSON.stringify(before) !== JSON.stringify(now);
}
