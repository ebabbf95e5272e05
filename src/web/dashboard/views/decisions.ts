import { Inbox } from "../../../app/inbox.js";
import type { Entry } from "../../../pull-request/decisions/entry.js";
import { describeDecisions, LISTED_VERDICTS } from "../../../pull-request/review/decisions.js";
import type { Decision, Request } from "../../../pull-request/review/types.js";
import type { DecisionRow, DecisionsView, ReceiptRow } from "../data.js";
import { type Scope, type SeenRepository, takesRequests } from "../scope.js";

const MAX_LISTED = 3000;

interface Pending {
  key: string;
  request: Request;
  /** Set on the viewer's own. */
  requestId?: string;
}

type Owned = Decision & { owner: SeenRepository };

/** It names its author, so that nobody's page can stand in for another's request. */
export function requestKey({ viewer }: Scope, requestId = ""): string {
  return `dashboard ${viewer.login} ${requestId}`;
}

function requestIdIn(scope: Scope, key: string): string | undefined {
  return key.startsWith(requestKey(scope)) ? key.slice(requestKey(scope).length) : undefined;
}

export async function pendingRequests(scope: Scope, among: readonly SeenRepository[]): Promise<Pending[]> {
  const waiting = await scope.store.commands.waitingRepositories(scope.installation.id);
  const pending: Pending[] = [];
  for (const { id } of among.filter((repository) => waiting.has(repository.id))) {
    for (const message of await new Inbox(scope.store, id).read()) {
      if (message.kind !== "dashboard") continue;
      const { request, key } = message;
      const requestId = requestIdIn(scope, key);
      // The word may come from a repository that the viewer cannot see.
      if (request.action === "undo")
        request.decision = { id: request.decision.id, kind: request.decision.kind, word: "" };
      if (request.action === "reverse") request.request = requestIdIn(scope, request.request) ?? "";
      pending.push({ key, request, requestId });
    }
  }
  return pending;
}

export async function receiptRows(scope: Scope, among: readonly SeenRepository[]): Promise<ReceiptRow[]> {
  const names = new Map(among.map(({ id, name }) => [id, name]));
  const stored = await scope.store.receipts.list([...names.keys()], scope.viewer.login);
  return stored.map(({ repositoryId, receipt: { key, at, done, remarks } }) => ({
    ...{ requestId: requestIdIn(scope, key) ?? key, repository: names.get(repositoryId) ?? "" },
    ...{ at, done, remarks },
  }));
}

function isUndoing(pending: readonly Pending[], id: string): boolean {
  return pending.some(({ request }) => request.action === "undo" && request.decision.id === id);
}

/** What was decided for each of these repositories alone, newest first. */
export async function standingDecisions(
  { store }: Scope,
  repositories: readonly SeenRepository[],
  limit?: number,
): Promise<{ decisions: Owned[]; hasMore: boolean }> {
  const byId = new Map(repositories.map((owner) => [owner.id, { owner, entries: [] as Entry[] }]));
  const stored = await store.decisions.standing([...byId.keys()], LISTED_VERDICTS, limit && limit + 1);
  for (const { repositoryId, entry } of stored.slice(0, limit).reverse()) byId.get(repositoryId)?.entries.push(entry);
  const decisions = [...byId.values()].flatMap(({ owner, entries }) =>
    describeDecisions(entries).map((decision) => Object.assign(decision, { owner })),
  );
  return {
    decisions: decisions.sort((a, b) => (b.at ?? 0) - (a.at ?? 0)),
    hasMore: stored.length > (limit ?? Infinity),
  };
}

export function decisionRows(decisions: readonly Owned[], pending: readonly Pending[]): DecisionRow[] {
  return decisions.map(({ key: _, owner, ...shown }) => ({
    ...shown,
    repository: owner.name,
    mayUndo: owner.role !== "read" && takesRequests(owner),
    isUndoing: isUndoing(pending, shown.id),
  }));
}

/** As with `--org`, a repository's admin may change what holds for the whole installation. */
export function administered({ repositories }: Scope): SeenRepository[] {
  return repositories.filter((repository) => repository.role === "admin" && takesRequests(repository));
}

/** A word may come from a private repository, so it is shown only to those who can see where it was decided. */
export async function ignoredEverywhere(
  scope: Scope,
  pending: readonly Pending[] = [],
): Promise<{ rows: DecisionRow[]; withheld: number }> {
  const { store, installation, repositories, seesAll } = scope;
  const entries = await store.decisions.everywhere(installation.id);
  const names = new Map(repositories.map(({ id, name }) => [id, name]));
  const homes = new Map(entries.map(({ id, origin }) => [id, names.get(origin.repository ?? 0)]));
  const mayUndo = administered(scope).length > 0;
  const rows = describeDecisions(entries.filter(({ id }) => seesAll || homes.get(id))).map(
    ({ key: _, ...shown }): DecisionRow => ({
      ...shown,
      repository: homes.get(shown.id),
      mayUndo,
      isUndoing: isUndoing(pending, shown.id),
    }),
  );
  return { rows, withheld: describeDecisions(entries).length - rows.length };
}

export async function decisionsView(scope: Scope): Promise<DecisionsView> {
  const { store, installation, repositories } = scope;
  const pending = await pendingRequests(scope, repositories);
  const everywhere = await ignoredEverywhere(scope, pending);
  await store.database.giveWay();
  const { decisions, hasMore } = await standingDecisions(scope, repositories, MAX_LISTED);
  await store.database.giveWay();
  return {
    view: "decisions",
    account: installation.account,
    decisions: [...everywhere.rows, ...decisionRows(decisions, pending)],
    hasMore,
    withheld: everywhere.withheld,
    receipts: await receiptRows(scope, repositories),
  };
}
