import { readActivity } from "../../github/activity.js";
import { unlessRefused } from "../../github/errors.js";
import { findInstallation, type ListedRepository, listRepositories } from "../../github/installations.js";
import { readTip } from "../../github/refs.js";
import type { Remote } from "../../github/repository.js";
import type { Repository } from "../../store/repositories.js";
import { queueInstallation, queueRepository, queueResume, type Run } from "../context.js";
import type { Outcome } from "../outcomes.js";
import { Bookmarks } from "./changes/bookmarks.js";
import { readChanges } from "./changes/read-changes.js";
import { keepOwnLogin } from "./own-login.js";

/** ETags hold only for one token, so frequent passes share one for a while. */
const POLLING_TOKEN_MS = 10 * 60_000;
/** Without webhooks, nothing tells of a permission that was granted. */
const BLOCKED_AGAIN_MS = 3_600_000;
const AFTER_FAILURE_MS = 60_000;

/** These can end without a push: by time, or by a change of settings that no delivery tells of. */
const UNSETTLED: readonly string[] = [
  "new",
  "branch-in-use",
  "no-access",
  "suspended",
  "rate-limited",
] satisfies Outcome[];
const SKIPPED: readonly string[] = ["fork", "archived"] satisfies Outcome[];

function remoteOf({ client }: Run, { owner, name }: Pick<Repository, "owner" | "name">): Remote {
  return { client, at: { owner, repo: name } };
}

async function hasChanged(
  run: Run,
  stored: Repository,
  listed: ListedRepository,
  head: string | null | undefined,
): Promise<boolean> {
  if (UNSETTLED.includes(stored.outcome) || listed.skipped !== SKIPPED.includes(stored.outcome)) return true;
  if (listed.skipped || stored.outcome === "waiting") return false;
  const isBlockedLong = stored.outcome === "blocked" && Date.now() - (stored.scannedAt ?? 0) > BLOCKED_AGAIN_MS;
  if (run.isPolling && isBlockedLong) return true;
  const keys = ["owner", "name", "private", "defaultBranch"] as const;
  if (!listed.defaultBranch || keys.some((key) => listed[key] !== stored[key])) return true;
  const tip = head === undefined ? await unlessRefused(readTip(remoteOf(run, listed), listed.defaultBranch)) : head;
  return (tip ?? undefined) !== stored.scannedHead;
}

/** The list may be stale by now, so it never makes a repository public. That is left to the repository's job. */
async function storeListed(run: Run, listed: ListedRepository, stored: Repository | undefined): Promise<void> {
  const { repositories } = run.store;
  const { id, owner, name } = listed;
  if (!stored)
    await repositories.addIfAbsent({ id, owner, name, private: listed.private, installationId: run.installation.id });
  else if (owner !== stored.owner || name !== stored.name || (listed.private && !stored.private)) {
    await repositories.save({ ...stored, owner, name, private: stored.private || listed.private });
  }
}

/** A list that changed between its pages can miss a repository, so GitHub is asked about each. */
async function removeUnlisted(run: Run, unlisted: Iterable<Repository>): Promise<void> {
  const { github, store, installation, signal } = run;
  for (const { id, owner, name, outcome } of unlisted) {
    // The name of one that we cannot read may be another repository's by now.
    const holder = outcome === "no-access" ? undefined : await findInstallation(github.asApp(signal), owner, name);
    if (holder === installation.id) queueRepository(run, id);
    else await store.repositories.remove(id, installation.id);
  }
}

/** Returns the first of GitHub's failures. The other repositories are compared all the same. */
async function compare(
  run: Run,
  stored: Map<number, Repository>,
  listed: readonly ListedRepository[],
): Promise<unknown> {
  const bookmarks = await Bookmarks.open(run);
  const activities = await readActivity(
    run.client,
    listed.filter(({ skipped }) => !skipped),
  );
  const reviewed = await run.store.reviews.totals(run.installation.id);
  // Release 0.1 kept no findings, so the dashboard has none until one more look.
  const unreviewed = [...stored.values()].filter(
    ({ id, scannedHead, outcome }) => scannedHead && outcome !== "failed" && !reviewed.has(id),
  );
  const due = new Set(unreviewed.map(({ id }) => id));
  let failure: unknown;
  for (const repository of listed) {
    const { id } = repository;
    const before = stored.get(id);
    const activity = activities.get(id) ?? {};
    stored.delete(id);
    await storeListed(run, repository, before);
    if (!before || (await hasChanged(run, before, repository, activity.head))) due.add(id);
    const failed = repository.skipped ? undefined : await readChanges(run, bookmarks, repository, before, activity);
    failure ??= failed;
  }
  const withMessages = await run.store.commands.waitingRepositories(run.installation.id);
  for (const { id } of listed) if (due.has(id) || withMessages.has(id)) queueRepository(run, id);
  for (const id of stored.keys()) bookmarks.hold(id);
  await removeUnlisted(run, stored.values());
  await bookmarks.save();
  return failure;
}

/** Compares an installation's repositories with what is stored, and queues those that need a look. */
export async function syncInstallation(run: Run): Promise<void> {
  const { store, github, installation } = run;
  // An old token may have outlived the installation, or not know of its latest repositories.
  github.forgetToken(installation.id, run.isPolling ? POLLING_TOKEN_MS : 0);
  await keepOwnLogin(run);
  // Read first, so that a repository added in the meantime is not taken for one that was removed.
  const stored = await store.repositories.list(installation.id);
  const listed = await listRepositories(run.client);
  const failure = listed && (await compare(run, new Map(stored.map((each) => [each.id, each])), listed));
  if (!listed) for (const { id } of stored) queueRepository(run, id);
  // Throwing would drop the other repositories' jobs.
  if (failure) {
    run.metrics.unfinished = `some pull requests could not be read (${(failure as Error).message})`;
    run.log.warn(`The comparison is unfinished: ${run.metrics.unfinished}`);
    queueInstallation(run, AFTER_FAILURE_MS);
  }
  if (!(await store.installations.get(installation.id))) return;
  // A suspension that arrived during this job stays.
  const resumed = installation.suspended ? { suspended: false } : {};
  await store.installations.save({ id: installation.id, account: installation.account, listed: true, ...resumed });
  queueResume(run);
}
