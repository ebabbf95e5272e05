import type { Command } from "commander";
import type { Preview } from "../app/job-result.js";
import { loadEnvironment } from "../server/environment.js";
import { type RepositoryLine, type RunReport, runOnce } from "../server/run/run-once.js";
import { EXIT } from "./failure.js";
import { linesOf, plural, say, warn } from "./output.js";

const JOB_FAILED = 1;

export const examples = ["proofpull run", "proofpull run --dry-run", "proofpull run acme/docs"];

export function define(command: Command): void {
  command
    .description(
      "Do the App's work once and exit, with no public address: scan what changed, read ticks, closes and commands, " +
        "and look at people's pull requests. It reads APP_ID, PRIVATE_KEY or PRIVATE_KEY_PATH and its other " +
        "variables from the environment or .env. The exit code is 1 if a job failed.",
    )
    .argument("[name...]", "only these accounts or repositories (owner/name)")
    .option("--dry-run", "print the pull requests that it would open, and change nothing")
    .action(async (names: string[], { dryRun: isDryRun = false }: { dryRun?: boolean }) => {
      const stopping = new AbortController();
      process.on("SIGTERM", () => stopping.abort()).on("SIGINT", () => stopping.abort());
      const report = await runOnce(loadEnvironment(), { names, isDryRun, stop: stopping.signal });
      await printReport(report, isDryRun);
      if (stopping.signal.aborted) process.exitCode = EXIT.interrupted;
      else if (report.failures.length > 0) process.exitCode = JOB_FAILED;
      else if (report.unknown.length > 0) throw new Error(`the App is not installed on ${report.unknown.join(", ")}`);
    });
}

async function printReport({ repositories, failures, notes, unknown }: RunReport, isDryRun: boolean): Promise<void> {
  const width = repositories.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  await say(repositories.flatMap((repository) => repositoryLines(repository, width)));
  if (repositories.length + failures.length + notes.length + unknown.length === 0)
    await say(["The App is not installed on any repository. Choose Install App on its page on GitHub."]);
  else if (isDryRun) await say(["This was a dry run: nothing was changed."]);
  for (const line of [...notes, ...failures]) warn(line);
}

function repositoryLines({ name, outcome, reason, detail, link, preview }: RepositoryLine, width: number): string[] {
  const start = name.padEnd(width);
  if (!preview) return [`${start}  ${outcome}: ${reason}${detail ? ` (${linesOf(detail).join("; ")})` : ""}  ${link}`];
  return [
    `${start}  ${describePreview(preview)}  ${link}`,
    ...preview.fixes.map(({ path, line, word, replacement }) => `    ${path}:${line}  ${word} → ${replacement}`),
  ];
}

function describePreview({ action, title, fixes, suggestions, isDelayed }: Preview): string {
  if (action === "close") return `would close "${title}"`;
  const offered = suggestions > 0 ? ` and ${plural(suggestions, "box", "boxes")} to tick` : "";
  const when = isDelayed ? ", once its limits allow" : "";
  return `would ${action} "${title}" with ${plural(fixes.length, "fix", "fixes")}${offered}${when}`;
}
