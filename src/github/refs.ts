import { type GitHubError, isRefusal, isTransient, unless, unlessFailed } from "./errors.js";
import type { Remote } from "./repository.js";

const NO_COMMIT = "0".repeat(40);
const UPDATE_REFS = "mutation ($input: UpdateRefsInput!) { updateRefs(input: $input) { clientMutationId } }";
/** Enough that hiccups do not pass for a GraphQL that is down. */
const SWAP_TRIES = 5;

/** `from` is undefined for a new branch, and `to` for one that is to be deleted. */
export interface Move {
  branch: string;
  from: string | undefined;
  to: string | undefined;
}

/** `raced`: someone else moved the branch first, and their push stands. */
export type MoveResult = { result: "moved" | "raced" } | { result: "refused"; explanation: string };

/** Undefined if there is no such branch, as in an empty repository. */
export async function readTip({ client, at }: Remote, branch: string): Promise<string | undefined> {
  const request = client.request("GET /repos/{owner}/{repo}/git/ref/{ref}", { ...at, ref: `heads/${branch}` });
  return (await unless([404, 409], request))?.data.object?.sha;
}

/** A call that failed may still have taken effect, so the branch itself says what happened. */
async function judgeFailure(remote: Remote, move: Move, error?: GitHubError): Promise<MoveResult> {
  const tip = await readTip(remote, move.branch);
  if (tip === move.to) return { result: "moved" };
  if (tip !== move.from) return { result: "raced" };
  if (isTransient(error)) throw error;
  return { result: "refused", explanation: error?.explanation() ?? "" };
}

async function attempt(remote: Remote, move: Move, call: Promise<unknown>): Promise<MoveResult> {
  try {
    await call;
    return { result: "moved" };
  } catch (error) {
    if (!isTransient(error) && !isRefusal(error)) throw error;
    return judgeFailure(remote, move, error as GitHubError);
  }
}

/** Creates the branch or moves it forward, neither of which can lose a commit. */
export function advanceBranch(remote: Remote, move: Move & { to: string }): Promise<MoveResult> {
  const { client, at } = remote;
  const ref = `heads/${move.branch}`;
  const call = move.from
    ? client.request("PATCH /repos/{owner}/{repo}/git/refs/{ref}", { ...at, ref, sha: move.to, force: false })
    : client.request("POST /repos/{owner}/{repo}/git/refs", { ...at, ref: `refs/${ref}`, sha: move.to });
  return attempt(remote, move, call);
}

/** Replaces or deletes the branch only if it is still at `from`. Refused where GraphQL lacks that, or is down. */
export async function swapBranch(remote: Remote, repositoryNodeId: string, move: Move): Promise<MoveResult> {
  const update = {
    name: `refs/heads/${move.branch}`,
    beforeOid: move.from ?? NO_COMMIT,
    afterOid: move.to ?? NO_COMMIT,
    force: true,
  };
  const input = { repositoryId: repositoryNodeId, refUpdates: [update] };
  for (let tried = 0; tried < SWAP_TRIES; tried++) {
    const reply = await unlessFailed(remote.client.graphql<{ updateRefs: unknown }>(UPDATE_REFS, { input }));
    if (reply?.data?.updateRefs && !reply.failed) return { result: "moved" };
    const outcome = await judgeFailure(remote, move);
    if (reply || outcome.result !== "refused") return outcome;
  }
  return { result: "refused", explanation: "" };
}

/** REST's way to replace or delete a branch. It checks nothing, so it is only for one that no pull request is open on. */
export function overwriteBranch(remote: Remote, move: Move): Promise<MoveResult> {
  const target = { ...remote.at, ref: `heads/${move.branch}` };
  const call = move.to
    ? remote.client.request("PATCH /repos/{owner}/{repo}/git/refs/{ref}", { ...target, sha: move.to, force: true })
    : remote.client.request("DELETE /repos/{owner}/{repo}/git/refs/{ref}", target);
  return attempt(remote, move, call);
}
