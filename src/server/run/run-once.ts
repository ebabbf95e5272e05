import type { Preview } from "../../app/job-result.js";
import { OUTCOMES, type Outcome } from "../../app/outcomes.js";
import { CredentialsError } from "../../app/setup/check-setup.js";
import { webUrlOf } from "../../github/sign-in.js";
import { installationOf } from "../../queue/job.js";
import type { Store } from "../../store/store.js";
import { checkAtStart } from "../check-at-start.js";
import { hasCredentials } from "../credentials.js";
import { type Environment, readText } from "../environment.js";
import { createLogger } from "../logger.js";
import { openScratchCopy } from "../look.js";
import { readServiceSettings } from "../settings.js";
import { openServedStorage } from "../storage.js";
import { type FailedJob, Pass, type PassResult } from "./pass.js";
import { Scope } from "./scope.js";

const DATABASE_PATIENCE_MS = 5000;

export interface RepositoryLine {
  name: string;
  outcome: string;
  reason: string;
  detail: string | undefined;
  /** Of its open pull request, or else of itself. */
  link: string;
  preview: Preview | undefined;
}

export interface RunReport {
  repositories: RepositoryLine[];
  /** A sentence for each job that failed. */
  failures: string[];
  /** A sentence for each installation that GitHub keeps waiting. */
  notes: string[];
  /** The names that were given and match nothing that the App can see. */
  unknown: string[];
}

async function describeFailure(store: Store, { job, error }: FailedJob): Promise<string> {
  const repository = "repositoryId" in job ? await store.repositories.get(job.repositoryId) : undefined;
  const account = (await store.installations.get(installationOf(job)))?.account;
  const name = repository ? `${repository.owner}/${repository.name}` : (account ?? "an installation");
  return `${name}${"pull" in job ? `#${job.pull}` : ""} failed: ${error}`;
}

async function summarise(store: Store, scope: Scope, webUrl: string, result: PassResult): Promise<RunReport> {
  const report: RunReport = { repositories: [], failures: [], notes: [], unknown: [] };
  const known = new Set<string>();
  for (const { id, account, suspended, pausedUntil = 0 } of await store.installations.list()) {
    if (!scope.touches(account)) continue;
    known.add(account.toLowerCase());
    if (suspended) report.notes.push(`${account} has suspended the App`);
    if (pausedUntil > Date.now())
      report.notes.push(`${account} is at GitHub's rate limit: run again after ${new Date(pausedUntil).toISOString()}`);
    for (const repository of (await store.repositories.list(id)).filter((each) => scope.has(each))) {
      const { owner, outcome, detail, pullRequest } = repository;
      const name = `${owner}/${repository.name}`;
      known.add(name.toLowerCase());
      const link = `${webUrl}/${name}${pullRequest === undefined ? "" : `/pull/${pullRequest}`}`;
      const reason = OUTCOMES[outcome as Outcome] ?? outcome;
      report.repositories.push({ name, outcome, reason, detail, link, preview: result.previews.get(repository.id) });
    }
  }
  report.repositories.sort((a, b) => a.name.localeCompare(b.name, "en"));
  for (const job of result.failed) report.failures.push(await describeFailure(store, job));
  report.unknown = scope.names.filter((name) => !known.has(name.toLowerCase()));
  return report;
}

/** One pass with the App's credentials and no listener. A dry run works on a copy of the data, and only reads GitHub. */
export async function runOnce(
  given: Environment,
  { names, isDryRun, stop }: { names: readonly string[]; isDryRun: boolean; stop: AbortSignal },
): Promise<RunReport> {
  const scope = new Scope(names);
  if (!hasCredentials(given)) {
    throw new Error("no App is set up: register one with `proofpull serve`, or set APP_ID and PRIVATE_KEY_PATH");
  }
  const env = { ...given, LOG_LEVEL: readText(given, "LOG_LEVEL") ?? "warn" };
  const read = readServiceSettings(env);
  const log = await createLogger(env, "standard error");
  const storage = await (isDryRun
    ? openScratchCopy(read.database)
    : openServedStorage(read.database, DATABASE_PATIENCE_MS));
  try {
    const settings = { ...read, database: storage.store.database.location };
    const service = { env, settings, storage, log, isPolling: true };
    await checkAtStart(service);
    const result = await new Pass(service, scope, isDryRun).run(stop).catch((error: Error) => {
      if (error instanceof CredentialsError) throw error;
      return error;
    });
    if (result instanceof Error) {
      return { repositories: [], failures: [`the pass failed: ${result.message}`], notes: [], unknown: [] };
    }
    return await summarise(storage.store, scope, webUrlOf(read.credentials.baseUrl), result);
  } finally {
    await storage.close();
  }
}
