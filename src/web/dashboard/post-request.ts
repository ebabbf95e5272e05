import { randomUUID } from "node:crypto";
import { z } from "zod";
import { Inbox } from "../../app/inbox.js";
import { faultOfPath, plainPath } from "../../pull-request/commands/exclude.js";
import type { Request } from "../../pull-request/review/types.js";
import type { Posted } from "./data.js";
import { Problem } from "./http/reply.js";
import { type Scope, type SeenRepository, takesRequests } from "./scope.js";
import { administered, ignoredEverywhere, requestKey, standingDecisions } from "./views/decisions.js";
import { NEEDS_WRITE, NOT_SCANNED, readReview } from "./views/repository.js";

const NEEDS_ADMIN = "What holds in every repository can be changed only by a repository's admin.";
const UNDONE = "That decision no longer stands.";
const MOST_AT_ONCE = 500;

const requestId = z.string().regex(/^[\w-]{8,64}$/);
const actions = z.discriminatedUnion("action", [
  z.object({
    action: z.enum(["accept", "refuse", "reconsider"]),
    fixes: z
      .array(z.object({ place: z.string().regex(/^[\da-f]{12}$/), replacement: z.string().max(500) }))
      .min(1)
      .max(2000),
    isWide: z.boolean(),
  }),
  z.object({ action: z.literal("undo"), id: z.string() }),
  z.object({ action: z.literal("exclude"), path: z.string(), save: z.boolean().optional() }),
  z.object({ action: z.literal("reverse"), request: requestId }),
  z.object({ action: z.literal("rescan") }),
]);
const posted: z.ZodType<Posted> = actions.and(
  z.object({ requestId: requestId.optional(), login: z.string().optional() }),
);

function parse({ viewer }: Scope, body: unknown): Posted {
  const { data, error } = posted.safeParse(body);
  if (!data) throw new Problem(400, `The request cannot be read: ${z.prettifyError(error)}`);
  if ((data.login ?? viewer.login) !== viewer.login) throw new Problem(401, "Someone else is signed in now.");
  return data;
}

/** A page that is being left sends all that it has as one list. The first refusal is the answer, and stops no other. */
async function takeEach(
  scope: Scope,
  body: unknown,
  take: (asked: Posted, key: string) => Promise<void>,
): Promise<void> {
  const list = [body].flat();
  if (list.length === 0 || list.length > MOST_AT_ONCE)
    throw new Problem(400, `Send from 1 to ${MOST_AT_ONCE} requests at once.`);
  let refusal: Problem | undefined;
  for (const asked of list.map((each) => parse(scope, each))) {
    await take(asked, requestKey(scope, asked.requestId ?? randomUUID())).catch((error: unknown) => {
      if (!(error instanceof Problem)) throw error;
      refusal ??= error;
    });
  }
  if (refusal) throw refusal;
}

async function toRequest(scope: Scope, repository: SeenRepository, asked: Posted): Promise<Request> {
  if (asked.action === "rescan") return { action: "rescan" };
  if (asked.action === "reverse") return { action: "reverse", request: requestKey(scope, asked.request) };
  if (asked.action === "exclude") {
    const fault = faultOfPath(plainPath(asked.path));
    if (fault) throw new Problem(400, fault);
    return { action: "exclude", path: plainPath(asked.path), save: asked.save };
  }
  if (asked.action === "undo") {
    const found = (await standingDecisions(scope, [repository])).decisions.find(({ id }) => id === asked.id);
    if (!found) throw new Problem(409, UNDONE);
    return { action: "undo", decision: { id: found.id, kind: found.kind, word: found.word, key: found.key } };
  }
  const { findings = [], hidden = [] } = (await readReview(scope, repository)) ?? {};
  // An undo that is still waiting may bring a hidden one back.
  const known = [...findings, ...hidden.map((each) => ({ ...each, action: "suggest" as const }))];
  const listed = new Map(known.map((finding) => [`${finding.place} ${finding.replacement}`, finding]));
  const fixes = asked.fixes.map(({ place, replacement }) => {
    const finding = listed.get(`${place} ${replacement}`);
    // A fix that has just been merged can still be refused.
    if (!finding && asked.action === "accept")
      throw new Problem(409, "That text has changed since the page was loaded.");
    return { place, replacement, action: finding?.action ?? "fix" };
  });
  return { action: asked.action, isWide: asked.isWide, fixes };
}

/** Only a repository's job changes its state, so the request waits for it as a comment does. */
async function submit(
  scope: Scope,
  repository: SeenRepository,
  key: string,
  request: Request,
  isAdmin = false,
): Promise<void> {
  const { store, queue, installation, viewer, debounceMs, log } = scope;
  const signed = { request, who: viewer.login, at: Date.now(), pull: repository.pullRequest, isAdmin };
  const ids = { installationId: installation.id, repositoryId: repository.id };
  await new Inbox(store, repository.id).add(key, { kind: "dashboard", ...signed });
  await queue.add({ kind: "repository", ...ids }, { delayMs: request.action === "rescan" ? 0 : debounceMs });
  log.info({ installation: installation.id, repository: repository.id, action: request.action }, "Request accepted");
}

/** The answer to the first try was lost. Its job is queued again, in case that was lost too. */
async function isRepeat({ store, queue, installation }: Scope, { id }: SeenRepository, key: string): Promise<boolean> {
  const isKnown = await store.commands.has(id, key);
  if (isKnown) await queue.add({ kind: "repository", installationId: installation.id, repositoryId: id });
  return isKnown;
}

export async function postRequest(scope: Scope, repository: SeenRepository, body: unknown): Promise<void> {
  const role = await scope.viewer.roleNow(repository);
  if (role !== repository.role) scope.viewer.forgetAccess();
  if (role !== "write" && role !== "admin") throw new Problem(403, NEEDS_WRITE);
  if (!takesRequests(repository)) throw new Problem(409, NOT_SCANNED);
  await takeEach(scope, body, async (asked, key) => {
    if (await isRepeat(scope, repository, key)) return;
    await submit(scope, repository, key, await toRequest(scope, repository, asked));
  });
}

/** It goes through a repository that the person is an admin of, as `/unignore --org` does. */
export async function undoEverywhere(scope: Scope, body: unknown): Promise<void> {
  const choices = administered(scope);
  const repository = choices.find(({ outcome }) => ["clean", "pull-request-open"].includes(outcome)) ?? choices[0];
  if (!repository) throw new Problem(403, NEEDS_ADMIN);
  if ((await scope.viewer.roleNow(repository)) !== "admin") {
    scope.viewer.forgetAccess();
    throw new Problem(403, NEEDS_ADMIN);
  }
  await takeEach(scope, body, async (asked, key) => {
    if (await isRepeat(scope, repository, key)) return;
    if (asked.action === "reverse")
      return submit(scope, repository, key, await toRequest(scope, repository, asked), true);
    if (asked.action !== "undo") throw new Problem(400, "Only an undo can be asked of a whole installation.");
    const found = (await ignoredEverywhere(scope)).rows.find(({ id }) => id === asked.id);
    if (!found) throw new Problem(409, UNDONE);
    const decision = { id: found.id, kind: found.kind, word: found.word };
    await submit(scope, repository, key, { action: "undo", decision }, true);
  });
}
