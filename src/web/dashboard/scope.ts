import { readStop, type Stop } from "../../app/installation/stop.js";
import { AllowListError } from "../../github/errors.js";
import type { Role } from "../../github/user.js";
import type { Installation } from "../../store/installations.js";
import type { Repository } from "../../store/repositories.js";
import type { DashboardContext } from "./context.js";
import { notFound } from "./http/reply.js";
import type { Viewer } from "./sign-in/viewer.js";

export type SeenRepository = Repository & { role: Role };

/** An installation as one person may see it. Pages are built from this alone, so they cannot count anything else. */
export interface Scope extends DashboardContext {
  viewer: Viewer;
  installation: Installation;
  repositories: SeenRepository[];
  seesAll: boolean;
  stop: Stop | undefined;
}

export async function openScope(context: DashboardContext, viewer: Viewer, account: string): Promise<Scope> {
  const { installations } = context.store;
  const ids = await viewer.installations();
  const installation = (await installations.list()).findLast(
    (each) => ids.has(each.id) && each.account.toLowerCase() === account.toLowerCase(),
  );
  if (!installation) throw notFound();
  return scopeOf(context, viewer, installation);
}

/** For an installation that GitHub has listed for this person. */
export async function scopeOf(context: DashboardContext, viewer: Viewer, listed: Installation): Promise<Scope> {
  // An allow list may refuse the person's token as it does the App's. The page then has only its banner.
  const roles = await viewer.roles(listed.id).catch((error: unknown) => {
    if (!(error instanceof AllowListError)) throw error;
  });
  const installation: Installation = roles ? listed : { ...listed, refusesAddress: true };
  const all = await context.store.repositories.list(installation.id);
  // SQLite answers without leaving this thread, so webhooks get their turn after each long read.
  await context.store.database.giveWay();
  const seen = all.flatMap((repository) => {
    const role = roles?.get(repository.id);
    return role ? Object.assign(repository, { role }) : [];
  });
  return {
    ...context,
    viewer,
    installation,
    repositories: seen,
    seesAll: seen.length > 0 && seen.length === all.length,
    stop: await readStop(context.store, installation),
  };
}

export function findRepository({ repositories }: Scope, name: string): SeenRepository {
  const repository = repositories.findLast((each) => each.name.toLowerCase() === name.toLowerCase());
  if (!repository) throw notFound();
  return repository;
}

/** Whether its job reads requests. A fork's or an archive's drops them. */
export function takesRequests({ outcome }: Repository): boolean {
  return !["fork", "archived", "no-access"].includes(outcome);
}
