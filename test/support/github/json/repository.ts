import { APP_ID, APP_SLUG, accountJson, timestamp, WEB_URL } from "../accounts.js";
import { commitsBetween } from "../git/history.js";
import { type Commit, NO_COMMIT, type Signature } from "../git/objects.js";
import type { Installation } from "../installation.js";
import type { Repository } from "../repository.js";

/** All that an installation's webhooks say of a repository. */
export function repositoryStubJson({ id, nodeId, name, fullName, private: hidden }: Repository): object {
  return { id, node_id: nodeId, name, full_name: fullName, private: hidden };
}

export function repositoryJson(repository: Repository): object {
  return {
    ...repositoryStubJson(repository),
    owner: accountJson(repository.owner, "Organization"),
    html_url: `${WEB_URL}/${repository.fullName}`,
    fork: repository.fork,
    archived: repository.archived,
    disabled: false,
    visibility: repository.private ? "private" : "public",
    default_branch: repository.defaultBranch,
  };
}

export function installationJson(installation: Installation): object {
  return {
    id: installation.id,
    app_id: APP_ID,
    app_slug: APP_SLUG,
    account: accountJson(installation.account, "Organization"),
    target_type: "Organization",
    repository_selection: installation.selected ? "selected" : "all",
    permissions: installation.permissions,
    events: installation.events,
    suspended_at: installation.suspendedAt ? timestamp(installation.suspendedAt) : null,
  };
}

function signatureJson({ name, email, seconds }: Signature): object {
  return { name, email, date: timestamp(seconds * 1000) };
}

function commitDetails({ message, tree, author, committer, verified }: Commit): object {
  return {
    message,
    tree: { sha: tree },
    author: signatureJson(author),
    committer: signatureJson(committer),
    verification: { verified, reason: verified ? "valid" : "unsigned" },
  };
}

export function gitCommitJson(commit: Commit): object {
  return { sha: commit.id, parents: commit.parents.map((sha) => ({ sha })), ...commitDetails(commit) };
}

export function commitJson(commit: Commit): object {
  const accountOf = ({ login }: Signature): object | null => (login ? accountJson(login) : null);
  return {
    sha: commit.id,
    parents: commit.parents.map((sha) => ({ sha })),
    commit: commitDetails(commit),
    author: accountOf(commit.author),
    committer: accountOf(commit.committer),
  };
}

function pushedCommitJson({ id, tree, message, author, committer }: Commit): object {
  const person = ({ name, email, login }: Signature): object => ({ name, email, username: login });
  return { id, tree_id: tree, message, author: person(author), committer: person(committer) };
}

interface Push {
  ref: string;
  from: string | undefined;
  to: string | undefined;
  forced: boolean;
}

/** Lists no files: GitHub's lists can be cut short, so nothing may rest on them. */
export function pushJson({ objects }: Repository, { ref, from, to, forced }: Push, by: string): object {
  return {
    ref,
    before: from ?? NO_COMMIT,
    after: to ?? NO_COMMIT,
    created: !from,
    deleted: !to,
    forced,
    commits: from && to ? commitsBetween(objects, from, to).slice(0, 2048).map(pushedCommitJson) : [],
    head_commit: to ? pushedCommitJson(objects.commit(to)) : null,
    pusher: { name: by },
  };
}
