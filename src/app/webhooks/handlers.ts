import type { Context, Probot } from "probot";
import { isBot } from "../../github/accounts.js";
import { commandLikeLines, mentionsIn } from "../../pull-request/commands/command-line.js";
import { answerKey } from "../../pull-request/commands/order.js";
import { BRANCH } from "../../pull-request/pull.js";
import type { Queue } from "../../queue/queue.js";
import type { Store } from "../../store/store.js";
import { type CheckOptions, Intake } from "./intake.js";
import { type CommentEvent, readComment, readEdit } from "./payloads.js";

const PULL_EVENTS = [
  "pull_request.closed",
  "pull_request.reopened",
  "pull_request.edited",
  "pull_request.dequeued",
] as const;
type PullEvent = (typeof PULL_EVENTS)[number];

const CONTRIBUTION_EVENTS = [
  "pull_request.opened",
  "pull_request.reopened",
  "pull_request.synchronize",
  "pull_request.ready_for_review",
  "pull_request.edited",
] as const;
type ContributionEvent = (typeof CONTRIBUTION_EVENTS)[number];

interface HandlerContext {
  store: Store;
  queue: Queue;
  /** The wait that folds a burst of pushes into one scan. */
  debounceMs: number;
}

async function onPush(intake: Intake, { id, payload }: Context<"push">, delayMs: number): Promise<void> {
  const { ref, after, repository, sender } = payload;
  const branch = /^refs\/heads\/(.+)/.exec(ref)?.[1];
  if (branch !== BRANCH) {
    // Where the delivery does not name the default branch, any branch may be it.
    if (branch && branch === (repository.default_branch ?? branch)) await intake.lookAtRepository(payload, { delayMs });
    return;
  }
  if (isBot(sender)) return;
  const isDeleted = payload.deleted ?? /^0+$/.test(after);
  // In a push, that is in seconds.
  const at = typeof repository.pushed_at === "number" ? 1000 * repository.pushed_at : Date.now();
  const pushed: CheckOptions = { message: [id, { kind: "branch-pushed", tip: after, at }], delayMs };
  await intake.lookAtRepository(payload, isDeleted ? { message: [id, { kind: "branch-deleted" }] } : pushed);
}

async function onPull(intake: Intake, { id, payload }: Context<PullEvent>): Promise<void> {
  const { head, number } = payload.pull_request;
  if (head && head.ref !== BRANCH) return;
  if (payload.action === "closed")
    return intake.lookAtRepository(payload, {
      message: [id, { kind: "closed", pull: number, byBot: isBot(payload.sender) }],
    });
  if (payload.action !== "edited") return intake.lookAtRepository(payload);
  // Our own edits come back as deliveries too.
  if (isBot(payload.sender)) return;
  const edit = readEdit(payload);
  await intake.lookAtRepository(payload, { message: edit && [id, edit] });
}

async function onContribution(intake: Intake, { payload }: Context<ContributionEvent>, delayMs: number): Promise<void> {
  if (payload.action === "edited" && !payload.changes?.base) return;
  await intake.lookAtContribution(payload, payload.pull_request, payload.action === "synchronize" ? delayMs : 0);
}

async function onComment(intake: Intake, { payload }: Context<CommentEvent>): Promise<void> {
  const comment = readComment(payload);
  if (!comment) return;
  // Spares a job for other people's issues and pull requests. The job has the last word on whose it is.
  const { user } = "issue" in payload ? payload.issue : payload.pull_request;
  const isPull = !("issue" in payload) || payload.issue.pull_request !== undefined;
  const names = await intake.ownNames(payload.installation?.id);
  const isNamed = isPull && mentionsIn(comment.body).some(({ name }) => names.includes(name));
  const mayBeOurs = !user || (isBot(user) && commandLikeLines(comment.body).length > 0);
  if (!isNamed && !mayBeOurs && !(await intake.takesCommands(Number(payload.repository.id), comment.pull))) return;
  await intake.lookAtRepository(payload, { message: [answerKey(comment), comment] });
}

async function onRepository(intake: Intake, { id, payload }: Context<"repository">): Promise<void> {
  const { action, installation, repository } = payload;
  if (action === "edited" && payload.changes && !payload.changes.default_branch) return;
  if (action !== "deleted")
    return intake.lookAtRepository(payload, { moved: action === "renamed" || action === "transferred" });
  if (installation) await intake.removeRepository(installation.id, Number(repository.id), id);
}

async function onInstallation(intake: Intake, store: Store, { payload }: Context<"installation">): Promise<void> {
  if (payload.action === "deleted") await store.installations.remove(payload.installation.id);
  else if (payload.action === "suspend") await intake.lookAtInstallation(payload, { suspended: true });
  else await intake.lookAtInstallation(payload, { added: payload.action === "created" ? payload.repositories : [] });
  if (payload.action === "new_permissions_accepted") await intake.lookAtBlocked(payload.installation.id);
}

async function onSelection(intake: Intake, { id, payload }: Context<"installation_repositories">): Promise<void> {
  for (const removed of payload.repositories_removed ?? []) {
    await intake.removeRepository(payload.installation.id, Number(removed.id), id);
  }
  if (payload.action === "added") await intake.lookAtInstallation(payload, { added: payload.repositories_added });
}

/** A handler stores what a delivery means and resolves once that is on disk. It never calls GitHub. */
export function registerHandlers(app: Probot, { store, queue, debounceMs }: HandlerContext): void {
  const intake = new Intake(store, queue);
  /** Hearing of a removal twice could delete what was added in between. */
  const once = async ({ id }: { id: string }, handle: () => Promise<void>): Promise<void> => {
    if (await store.deliveries.has(id)) return;
    await handle();
    await store.deliveries.record(id);
  };
  app.on("push", (context) => onPush(intake, context, debounceMs));
  app.on([...PULL_EVENTS], (context) => onPull(intake, context));
  app.on([...CONTRIBUTION_EVENTS], (context) => onContribution(intake, context, debounceMs));
  app.on(["issue_comment.created", "pull_request_review_comment.created", "pull_request_review.submitted"], (context) =>
    onComment(intake, context),
  );
  app.on("repository", (context) => onRepository(intake, context));
  app.on("installation", (context) => once(context, () => onInstallation(intake, store, context)));
  app.on("installation_repositories", (context) => once(context, () => onSelection(intake, context)));
}
