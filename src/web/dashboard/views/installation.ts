import { adviseOnStored } from "../../../pull-request/blocked-advice.js";
import { CONFIG_PATH, HIDDEN_MISTAKE } from "../../../settings/config.js";
import type { Repository } from "../../../store/repositories.js";
import type { ReviewTotals } from "../../../store/reviews.js";
import type { InstallationView, RepositoryRow } from "../data.js";
import type { Scope } from "../scope.js";
import { describeOutcome } from "./outcomes.js";

const SHARED_REMEDY = `Ask an owner to correct it, or give this repository its own \`${CONFIG_PATH}\`.`;

export function repositoryRow(
  repository: Repository,
  { fixes = 0, suggestions = 0 }: Partial<ReviewTotals> = {},
): RepositoryRow {
  const { name, outcome, detail, pullRequest: pull, scannedAt } = repository;
  const isSharedMistake = outcome === "bad-config" && detail?.startsWith(HIDDEN_MISTAKE.path);
  const remedy = isSharedMistake ? SHARED_REMEDY : adviseOnStored(repository);
  return { name, private: repository.private, outcome, detail, remedy, pull, scannedAt, fixes, suggestions };
}

export async function repositoryRows({ store, installation, repositories }: Scope): Promise<RepositoryRow[]> {
  const totals = await store.reviews.totals(installation.id);
  await store.database.giveWay();
  return repositories.map((repository) => repositoryRow(repository, totals.get(repository.id)));
}

export async function installationView(scope: Scope): Promise<InstallationView> {
  const { store, installation, repositories } = scope;
  const { account, pausedUntil = 0 } = installation;
  const outcomes = new Set(repositories.map(({ outcome }) => outcome));
  return {
    view: "installation",
    account,
    pausedUntil: pausedUntil > Date.now() ? pausedUntil : undefined,
    repositories: await repositoryRows(scope),
    outcomes: Object.fromEntries([...outcomes].map((outcome) => [outcome, describeOutcome(outcome)])),
    days: await store.activity.byDay(repositories.map((repository) => repository.id)),
  };
}
