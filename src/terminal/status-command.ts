import { type Command, InvalidArgumentError } from "commander";
import { OUTCOMES } from "../app/outcomes.js";
import { describeStored } from "../scan/coverage.js";
import { readApiUrl } from "../server/credentials.js";
import { loadEnvironment, readDatabaseLocation, readPublicUrl } from "../server/environment.js";
import { openExistingStorage } from "../server/look.js";
import { setupLines } from "../server/setup-status.js";
import {
  type InstallationStatus,
  type JobStatus,
  type RepositoryStatus,
  readStatus,
  type Status,
} from "../server/status.js";
import type { StatusTotals } from "../server/status-totals.js";
import { linesOf, plural, print, printable } from "./output.js";

export const examples = [
  "proofpull status",
  "proofpull status acme/docs",
  "proofpull status --outcome blocked,bad-config",
  "proofpull status --json acme",
];

const TASKS: Record<JobStatus["kind"], string> = {
  repository: "scan",
  contribution: "check of someone's pull request",
  installation: "update of the list of repositories",
  gate: "start of the repositories that wait",
  "catch-up": "check for missed changes",
};

function addOutcomes(text: string, earlier: string[] = []): string[] {
  const given = text.split(",").map((name) => name.trim());
  if (given.every((name) => Object.hasOwn(OUTCOMES, name))) return [...earlier, ...given];
  throw new InvalidArgumentError(`The outcomes are ${Object.keys(OUTCOMES).join(", ")}.`);
}

export function define(command: Command): void {
  command
    .description(
      "Say when each repository was scanned, why it has or lacks a pull request, and which jobs are failing. " +
        "PROOFPULL_DATA_DIR or DATABASE_URL says where the server's data is.",
    )
    .argument("[name...]", "only these accounts or repositories (owner/name)")
    .option("--outcome <names>", "only the repositories with one of these outcomes, separated by commas", addOutcomes)
    .option("--json", "print one JSON document")
    .action(async (names: string[], { json, outcome }: { json?: boolean; outcome?: string[] }) => {
      const env = loadEnvironment();
      const links = { apiUrl: readApiUrl(env), publicUrl: readPublicUrl(env) };
      const storage = await openExistingStorage(readDatabaseLocation(env));
      const read = (outcomes?: string[]): Promise<Status> => readStatus(storage, names, { ...links, outcomes });
      const [named, filtered] = await Promise.all([read(), outcome && read(outcome)]).finally(storage.close);
      const status = filtered ?? named;
      const unknown = names.find((name) => !mentions(named, name.toLowerCase()));
      if (unknown !== undefined) throw new Error(`no account or repository is named ${unknown}`);
      await print(`${json ? JSON.stringify(status, undefined, 2) : statusLines(status).map(printable).join("\n")}\n`);
    });
}

function mentions({ installations }: Status, name: string): boolean {
  return installations.some(
    ({ account, repositories }) =>
      account.toLowerCase() === name || repositories.some((repository) => repository.name.toLowerCase() === name),
  );
}

function statusLines({ installations, queue, jobs, setup }: Status): string[] {
  const counts = Object.entries(queue).map(([state, count]) => `${count} ${state.replace("-", " ")}`);
  return [
    ...(installations.length > 0
      ? installations.flatMap(installationLines)
      : ["The App is not installed anywhere.", ""]),
    `Queue: ${counts.join(", ")}`,
    ...jobs.map((job) => `  ${describeJob(job)}`),
    ...setupLines(setup),
  ];
}

function totalLines({ outcomes, fixes, suggestions, proposed, merged, declined }: StatusTotals): string[] {
  const counts = Object.entries(outcomes).map(([outcome, count]) => `${count} ${outcome}`);
  if (counts.length === 0) return [];
  return [
    `  Outcomes: ${counts.join(", ")}`,
    `  Waiting: ${plural(fixes, "fix", "fixes")} and ${plural(suggestions, "suggestion")}`,
    `  So far: ${plural(proposed, "fix", "fixes")} proposed, ${merged} merged, ${declined} declined`,
  ];
}

function installationLines(installation: InstallationStatus): string[] {
  const { id, account, suspended, pausedUntil, stop, url, totals, jobs, repositories } = installation;
  const notes = [
    `installation ${id}`,
    plural(repositories.length, "repository", "repositories"),
    suspended && "suspended",
    pausedUntil && `rate-limited until ${pausedUntil}`,
  ];
  const width = repositories.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  return [
    `${account} (${notes.filter(Boolean).join(", ")})${url ? ` ${url}` : ""}`,
    ...(stop ? [`  ${stop.cause} ${stop.remedy}`] : []),
    ...jobs.map((job) => `  ${describeJob(job)}`),
    ...repositories.flatMap((repository) => repositoryLines(repository, width)),
    ...totalLines(totals),
    "",
  ];
}

function repositoryLines(repository: RepositoryStatus, width: number): string[] {
  const {
    name,
    scannedAt,
    outcome,
    reason,
    detail = "",
    remedy,
    pullRequest,
    pullRequestUrl,
    coverage,
    jobs,
  } = repository;
  const scanned = (scannedAt ? `scanned ${scannedAt}` : "never scanned").padEnd(28);
  const label = pullRequest === undefined ? outcome : `${outcome} #${pullRequest}`;
  const { fixes, suggestions } = repository;
  const waiting =
    fixes === 0 && suggestions > 0 ? ` ${plural(suggestions, "suggestion waits", "suggestions wait")}.` : "";
  const notes = [detail, remedy ?? "", ...describeStored(coverage), ...jobs.map(describeJob)].flatMap(linesOf);
  return [
    `  ${name.padEnd(width)}  ${scanned}  ${label}: ${reason}${waiting}${pullRequestUrl ? ` ${pullRequestUrl}` : ""}`,
    ...notes.map((note) => `    ${note}`),
  ];
}

function describeJob({ kind, state, dueAt, failures, error }: JobStatus): string {
  const when = {
    running: "running",
    due: `due since ${dueAt}`,
    delayed: `due at ${dueAt}`,
    "set-aside": `set aside until ${dueAt}`,
  }[state];
  return `${TASKS[kind]} ${when}${failures > 0 ? `, after ${plural(failures, "failure")}: ${linesOf(error ?? "").join(" ")}` : ""}`;
}
