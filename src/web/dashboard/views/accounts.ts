import { batches } from "../../../store/batches.js";
import type { Installation } from "../../../store/installations.js";
import type { DashboardContext } from "../context.js";
import { type AccountState, type AccountsView, needsAttention } from "../data.js";
import { scopeOf } from "../scope.js";
import type { Viewer } from "../sign-in/viewer.js";
import { repositoryRows } from "./installation.js";
import { describeOutcome } from "./outcomes.js";

/** Each costs requests to GitHub. */
const ACCOUNTS_AT_ONCE = 5;

export async function listAccounts({ store }: DashboardContext, viewer: Viewer): Promise<Installation[]> {
  const ids = await viewer.installationsNow();
  const seen = (await store.installations.list()).filter(({ id }) => ids.has(id));
  return seen.sort((a, b) => a.account.localeCompare(b.account, "en"));
}

async function stateOf(context: DashboardContext, viewer: Viewer, installation: Installation): Promise<AccountState> {
  const scope = await scopeOf(context, viewer, installation);
  const rows = await repositoryRows(scope);
  return {
    account: installation.account,
    stop: scope.stop,
    repositories: rows.length,
    needAttention: rows.filter((row) => needsAttention(row, describeOutcome(row.outcome))).length,
    pulls: rows.filter(({ pull }) => pull !== undefined).length,
    suggestions: rows.reduce((sum, { suggestions }) => sum + suggestions, 0),
  };
}

export async function accountsView(
  context: DashboardContext,
  viewer: Viewer,
  installations: readonly Installation[],
): Promise<AccountsView> {
  const states: AccountState[] = [];
  for (const some of batches(installations, ACCOUNTS_AT_ONCE))
    states.push(...(await Promise.all(some.map((each) => stateOf(context, viewer, each)))));
  const accounts = installations.map(({ account }) => account);
  return { view: "accounts", accounts, states, installUrl: await context.site.installUrl() };
}
