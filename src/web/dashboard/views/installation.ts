import { adviseOnStored } from "../../../pull-request/blocked-advice.js";
import type { Repository } from "../../../store/repositories.js";
import type { ReviewTotals } from "../../../store/reviews.js";
import type { DashboardContext } from "../context.js";
import type { AccountsView, InstallationView, RepositoryRow } from "../data.js";
import type { Scope } from "../scope.js";
import type { Viewer } from "../sign-in/viewer.js";
import { describeOutcome } from "./outcomes.js";

export async function accountsView({ store, site }: DashboardContext, viewer: Viewer): Promise<AccountsView> {
  const ids = await viewer.installationsNow();
  const accounts = (await store.installations.list()).filter(({ id }) => ids.has(id)).map(({ account }) => account);
  return {
    view: "accounts",
    accounts: accounts.sort((a, b) => a.localeCompare(b, "en")),
    installUrl: await site.installUrl(),
  };
}

export function repositoryRow(
  repository: Repository,
  { fixes = 0, suggestions = 0 }: Partial<ReviewTotals> = {},
): RepositoryRow {
  const { name, outcome, detail, pullRequest: pull, scannedAt } = repository;
  const remedy = adviseOnStored(repository);
  return { name, private: repository.private, outcome, detail, remedy, pull, scannedAt, fixes, suggestions };
}

export async function installationView({ store, installation, repositories }: Scope): Promise<InstallationView> {
  const { id, account, pausedUntil = 0 } = installation;
  const totals = await store.reviews.totals(id);
  await store.database.giveWay();
  const outcomes = new Set(repositories.map(({ outcome }) => outcome));
  return {
    view: "installation",
    account,
    pausedUntil: pausedUntil > Date.now() ? pausedUntil : undefined,
    repositories: repositories.map((repository) => repositoryRow(repository, totals.get(repository.id))),
    outcomes: Object.fromEntries([...outcomes].map((outcome) => [outcome, describeOutcome(outcome)])),
    days: await store.activity.byDay(repositories.map((repository) => repository.id)),
  };
}
