import { AllowListError, InstallationError, isRefusal, RateLimitError } from "../../github/errors.js";
import { type Permission, type RepositoryFacts, readPermission } from "../../github/repository.js";
import { DecisionLog } from "../../pull-request/decisions/log.js";
import { readState } from "../../pull-request/state.js";
import type { Repository } from "../../store/repositories.js";
import { queueInstallation, queueRepository, queueResume, type Run } from "../context.js";
import { Inbox, type Received } from "../inbox.js";
import { isAllCounted } from "../installation/resume-waiting.js";
import type { Outcome } from "../outcomes.js";
import { finishRequests } from "./decisions/obey-requests.js";
import { StaleError } from "./errors.js";
import { haveFactsChanged, isCovered, locate } from "./locate-repository.js";
import { noteVisibility, recheckOthers } from "./recheck-others.js";
import { countOnly, reconcile } from "./reconcile.js";
import { RepositoryFiles } from "./repository-files.js";
import type { RepositoryRun, RunResult } from "./repository-run.js";
import { forgetWords, MAX_COUNT_ATTEMPTS } from "./scan/count-words.js";

/** Lets GitHub's lists catch up with the change that a job tripped over. */
const RESTART_MS = 500;
/** More in a row than this is no race, and counts as a failure, which the queue backs off from. */
const MAX_RESTARTS = 8;

async function withRepository(run: Run, stored: Repository, facts: RepositoryFacts): Promise<RepositoryRun> {
  const { repositories } = run.store;
  const { id, owner, name, defaultBranch } = facts;
  await repositories.save({
    id,
    owner,
    name,
    defaultBranch,
    private: facts.private,
    installationId: run.installation.id,
  });
  const state = readState(await repositories.state(id));
  const decisions = new DecisionLog(
    await run.store.decisions.log({ repositoryId: id, installationId: run.installation.id }),
  );
  let saved = JSON.stringify(state);
  const saveState = async (): Promise<void> => {
    const now = JSON.stringify(state);
    if (now !== saved || decisions.unsaved.length > 0)
      await repositories.update(id, { state, decisions: decisions.unsaved });
    decisions.unsaved.length = 0;
    saved = now;
  };
  const remote = { client: run.client, at: { owner, repo: name } };
  const permissions = new Map<string, Permission>();
  const permissionOf = async (login: string): Promise<Permission> => {
    const permission = permissions.get(login) ?? (await readPermission(remote, login));
    permissions.set(login, permission);
    return permission;
  };
  const files = new RepositoryFiles(run.store, id, remote);
  return { ...run, stored, facts, remote, files, state, decisions, saveState, permissionOf };
}

async function record(run: Run, stored: Repository, { outcome, detail, pull }: RunResult): Promise<void> {
  const changes = { outcome, detail: detail ?? null, pullRequest: pull ?? null, scannedAt: Date.now() };
  await run.store.repositories.update(stored.id, changes);
  run.metrics.outcome = outcome;
  if (stored.outcome === "new" || outcome === "waiting") queueResume(run);
}

/** Its words stop counting. Its maintainers' decisions stay, in case it comes back. */
async function skip(run: Run, stored: Repository, outcome: Outcome): Promise<void> {
  if (stored.outcome !== outcome) await forgetWords(run, stored.id);
  await record(run, stored, { outcome });
  // The installation's list says whether it is gone for good, or has a new name.
  if (outcome === "no-access" && stored.outcome !== outcome) queueInstallation(run);
}

async function remove(run: Run, stored: Repository): Promise<void> {
  await run.store.repositories.remove(stored.id, run.installation.id);
  // It may have been added again since, and others may be waiting for its count.
  queueInstallation(run);
}

async function locateAndSync(run: Run, stored: Repository, messages: readonly Received[]): Promise<void> {
  const facts = await locate(run, stored);
  const isStoredHere = stored.installationId === run.installation.id;
  // Its commands wait, since it may only have a new name.
  if (!facts) return isStoredHere ? skip(run, stored, "no-access") : undefined;
  if (!(await isCovered(run, stored, facts))) return isStoredHere ? remove(run, stored) : undefined;
  const located = await withRepository(run, stored, facts);
  if (facts.fork || facts.archived) {
    await new Inbox(run.store, stored.id).finish(messages);
    return skip(run, stored, facts.fork ? "fork" : "archived");
  }
  noteVisibility(located);
  const mustWait =
    !isStoredHere || stored.outcome === "new" || (stored.outcome === "waiting" && !(await isAllCounted(run)));
  try {
    await record(run, stored, await (mustWait ? countOnly(located) : reconcile(located, messages)));
  } catch (error) {
    if (isRefusal(error) && (await haveFactsChanged(run, facts))) throw new StaleError("the repository changed");
    throw error;
  }
  if (!mustWait) await finishRequests(located, messages);
  located.state.restarts = undefined;
  await located.saveState();
  await recheckOthers(located);
}

/** Adds to a counter in the stored state, and returns the sum. */
async function tally(run: Run, { id }: Repository, counter: "countAttempts" | "restarts", more = 1): Promise<number> {
  const state = readState(await run.store.repositories.state(id));
  const sum = (state[counter] ?? 0) + more;
  await run.store.repositories.update(id, { state: { ...state, [counter]: sum } });
  return sum;
}

async function recordStop(run: Run, stored: Repository, error: unknown): Promise<void> {
  const isPause = error instanceof RateLimitError || error instanceof InstallationError || run.signal?.aborted;
  const detail = error instanceof AllowListError ? error.message : null;
  if (stored.outcome === "new" && (isPause || detail)) await tally(run, stored, "countAttempts", -1);
  // These two say whether the others wait for this repository, or it for them.
  const isWaiting = stored.outcome === "waiting" && (isPause || !(await isAllCounted(run)));
  if (stored.outcome === "new" || isWaiting || run.signal?.aborted) return;
  const outcome = error instanceof RateLimitError ? "rate-limited" : isPause ? "suspended" : "failed";
  await run.store.repositories.update(stored.id, { outcome, detail });
  run.metrics.outcome = outcome;
}

/** A repository's job. */
export async function syncRepository(run: Run, repositoryId: number): Promise<void> {
  const stored = await run.store.repositories.get(repositoryId);
  if (!stored) return;
  const messages = await new Inbox(run.store, repositoryId).read();
  if (messages.some((each) => each.kind === "removed" && each.installationId === stored.installationId))
    return remove(run, stored);
  try {
    if (run.installation.suspended) throw new InstallationError("suspended");
    // Tallied before the try, so that a repository which kills its worker is given up on as well.
    if (stored.outcome === "new" && (await tally(run, stored, "countAttempts")) > MAX_COUNT_ATTEMPTS) {
      await record(run, stored, { outcome: "failed", detail: "Its words could not be counted." });
      queueRepository(run, repositoryId);
    } else await locateAndSync(run, stored, messages);
  } catch (error) {
    if (!(error instanceof StaleError) || (await tally(run, stored, "restarts")) > MAX_RESTARTS) {
      await recordStop(run, stored, error);
      throw error;
    }
    run.log.info(`Starting again, because ${error.message}`);
    queueRepository(run, repositoryId, RESTART_MS);
  }
}
