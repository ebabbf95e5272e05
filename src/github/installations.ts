import { inBatches } from "./batches.js";
import type { Client } from "./client.js";
import { NOT_OFFERED, unless, unlessFailed } from "./errors.js";
import { allPages, pages } from "./paging.js";

export interface ListedInstallation {
  id: number;
  account: string;
  suspended: boolean;
}

export interface ListedRepository {
  id: number;
  owner: string;
  name: string;
  private: boolean;
  /** A fork or an archive. */
  skipped: boolean;
  defaultBranch: string | undefined;
}

type Heads = Record<string, { defaultBranchRef?: { target?: { oid?: string } | null } | null } | null>;

/** Undefined where the list is not on offer. */
export async function listInstallations(app: Client): Promise<ListedInstallation[] | undefined> {
  const listed = await unless(
    NOT_OFFERED,
    allPages((next) => app.request("GET /app/installations", { per_page: 100, ...next })),
  );
  return listed?.map(({ id, account, suspended_at }) => ({
    id,
    account: account?.login ?? account?.slug ?? "",
    suspended: Boolean(suspended_at),
  }));
}

async function readRepositoryPages(client: Client): Promise<ListedRepository[]> {
  const repositories: ListedRepository[] = [];
  for await (const page of pages((next) =>
    client.request("GET /installation/repositories", { per_page: 100, ...next }),
  )) {
    for (const data of page.repositories) {
      repositories.push({
        id: Number(data.id),
        owner: data.owner?.login ?? data.full_name.split("/")[0],
        name: data.name,
        private: data.private,
        skipped: Boolean(data.fork || data.archived),
        defaultBranch: data.default_branch,
      });
    }
  }
  return repositories;
}

/** Undefined where the list is not on offer. */
export function listRepositories(client: Client): Promise<ListedRepository[] | undefined> {
  return unless(NOT_OFFERED, readRepositoryPages(client));
}

/** The installation that covers a repository. An installation's own token can read any public one, so it cannot tell. */
export async function findInstallation(app: Client, owner: string, repo: string): Promise<number | undefined> {
  return (await unless(NOT_OFFERED, app.request("GET /repos/{owner}/{repo}/installation", { owner, repo })))?.data.id;
}

/** The heads of the default branches that GraphQL gives, by repository id; null for an empty repository. */
export async function readHeads(
  client: Client,
  repositories: readonly ListedRepository[],
): Promise<Map<number, string | null>> {
  const heads = new Map<number, string | null>();
  for (const batch of inBatches(repositories, { count: 100 })) {
    const fields = batch.map(
      ({ owner, name }, at) =>
        `r${at}: repository(owner: ${JSON.stringify(owner)}, name: ${JSON.stringify(name)}) { defaultBranchRef { target { oid } } }`,
    );
    const reply = await unlessFailed(client.graphql<Heads>(`query { ${fields.join(" ")} }`, {}));
    if (!reply?.data) break;
    for (const [at, { id }] of batch.entries()) {
      const branch = reply.data[`r${at}`]?.defaultBranchRef;
      if (branch !== undefined) heads.set(id, branch?.target?.oid ?? null);
    }
  }
  return heads;
}
