import { isTransient, unlessFailed, unlessRefused } from "./errors.js";
import type { Remote } from "./repository.js";

const MAX_STEPS = 40;

export interface Commit {
  id: string;
  /** A login where GitHub knows one, else the name in the commit. */
  author: string | undefined;
  committer: string | undefined;
}

interface Divergence {
  /** The last commit that both sides have. Undefined if none was found. */
  base: string | undefined;
  /** What only the branch has. */
  commits: Commit[];
  /** False if the branch has more commits than those. */
  complete: boolean;
}

async function compare({ client, at }: Remote, head: string, tip: string): Promise<Divergence | undefined> {
  const request = client.request("GET /repos/{owner}/{repo}/compare/{basehead}", {
    ...at,
    basehead: `${head}...${tip}`,
  });
  const data = (await unlessRefused(request))?.data;
  if (!data?.merge_base_commit || !Array.isArray(data.commits)) return undefined;
  const commits = data.commits.map(({ sha, author, committer, commit }) => ({
    id: sha,
    author: author?.login ?? commit?.author?.name,
    committer: committer?.login ?? commit?.committer?.name,
  }));
  return { base: data.merge_base_commit.sha, commits, complete: commits.length >= (data.total_commits ?? 0) };
}

/** Up to `MAX_STEPS` commits back from `start`, nearest first, going no further than a commit in `ends`. */
async function walk({ client, at }: Remote, start: string, ends: ReadonlySet<string>): Promise<Divergence> {
  const commits: Commit[] = [];
  const queue = new Set([start]);
  let base: string | undefined;
  for (const id of queue) {
    if (ends.has(id)) base ??= id;
    else if (commits.length === MAX_STEPS) return { base, commits, complete: false };
    else {
      const { data } = await client.request("GET /repos/{owner}/{repo}/git/commits/{commit_sha}", {
        ...at,
        commit_sha: id,
      });
      commits.push({ id, author: data.author?.name, committer: data.committer?.name });
      for (const parent of data.parents) queue.add(parent.sha);
    }
  }
  return { base, commits, complete: true };
}

async function walkBoth(remote: Remote, head: string, tip: string): Promise<Divergence> {
  const { commits } = await walk(remote, head, new Set());
  return walk(remote, tip, new Set(commits.map(({ id }) => id)));
}

/** How a branch differs from the default branch's head. */
export async function readDivergence(remote: Remote, head: string, tip: string): Promise<Divergence> {
  const compared = await compare(remote, head, tip).catch(async (error: unknown) => {
    // GitHub fails on a large diff however often it is asked. A walk that finds no base proves nothing, though.
    const walked = isTransient(error) ? await walkBoth(remote, head, tip) : undefined;
    if (walked?.base) return walked;
    throw error;
  });
  return compared ?? walkBoth(remote, head, tip);
}

/** False as well if GitHub cannot compare the two and the ancestor is far back. */
export async function descendsFrom(remote: Remote, commit: string, ancestor: string): Promise<boolean> {
  const compared = await unlessFailed(compare(remote, ancestor, commit));
  return (compared ?? (await walk(remote, commit, new Set([ancestor])))).base === ancestor;
}
