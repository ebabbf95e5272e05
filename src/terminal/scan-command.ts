import { type Command, Option } from "commander";
import { maxBytesOf } from "../formats/index.js";
import { coloursFor } from "./colours.js";
import { EXIT } from "./failure.js";
import type { Format } from "./formats/outcome.js";
import { print, warn } from "./output.js";
import { STANDARD_INPUT } from "./scan/arguments.js";
import { byFile, deferInterrupts, planChange, writeChanges } from "./scan/changes.js";
import { describeReading } from "./scan/left-out.js";
import { addInputOption, addScanOptions, type ScanFlags } from "./scan/options.js";
import { runScan } from "./scan/run-scan.js";
import type { FolderScan } from "./scan/scan-paths.js";

const FORMATS = {
  pretty: () => import("./formats/pretty.js"),
  plain: () => import("./formats/plain.js"),
  jsonl: () => import("./formats/jsonl.js"),
  github: () => import("./formats/github.js"),
  sarif: () => import("./formats/sarif.js"),
} satisfies Record<string, () => Promise<{ format: Format }>>;

interface Flags extends ScanFlags {
  write?: boolean;
  diff?: boolean;
  format: keyof typeof FORMATS;
}

/** As a filter: prints standard input with its fixes made, or else as it came. */
function printFixed({ findings, repositories }: FolderScan): Promise<void> {
  const [fixes] = byFile(findings.filter(({ action }) => action === "fix"));
  const [repository] = repositories;
  const [path = ""] = repository?.named.keys() ?? [];
  if (fixes && repository?.cutShort.has(path)) process.exitCode = EXIT.fixesLeft;
  return print(fixes ? planChange(fixes).after : (repository?.source.readNow(path, maxBytesOf(path)) ?? ""));
}

async function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  const isFilter = flags.write && paths.includes(STANDARD_INPUT);
  if (isFilter && (paths.length > 1 || flags.diff || command.getOptionValueSource("format") === "cli")) {
    throw new Error("with -, --write prints the fixed text, so it takes no other path, --diff or --format");
  }
  const scanned = await runScan(paths, flags);
  const { findings, repositories, files, leftOut, coverage } = scanned;
  // Only `pretty` has a summary, and the others' silence must not pass for a clean scan.
  const hasSummary = flags.format === "pretty" && !flags.diff && !isFilter;
  if (files === 0 && !hasSummary) for (const line of describeReading(scanned)) warn(line);
  if (isFilter) return printFixed(scanned);
  const fixes = findings.filter(({ action }) => action === "fix");
  if (flags.write) deferInterrupts();
  const { changes, failures } = writeChanges(flags.write ? fixes : []);
  const fixed = new Set(changes.flatMap((change) => change.findings));
  const mayHaveMore = fixes.some(({ repository, path }) => repository.cutShort.has(path));

  // Settled before any output, since a reader that leaves early ends the command.
  process.exitCode = fixes.length > fixed.size || mayHaveMore ? EXIT.fixesLeft : EXIT.clean;
  if (failures.length > 0) process.exitCode = EXIT.error;
  for (const failure of failures) warn(failure);

  if (flags.diff) {
    const { printPatch } = await import("./formats/patch.js");
    return printPatch(flags.write ? changes : byFile(fixes).map(planChange), repositories);
  }
  const { format } = await FORMATS[flags.format]();
  const lines = format({ findings, fixed, files, leftOut, coverage }, coloursFor(process.stdout));
  if (lines.length > 0) await print(`${lines.join("\n")}\n`);
}

export function define(command: Command): void {
  command
    .description(
      "Find the typos in folders or files of prose, or with - in standard input. A path inside a repository is " +
        "read with that repository's settings and words, and paths given together share their words. " +
        "Exits 0 when no fix is left to make, 1 when some are, and 2 on an error.",
    )
    .option("-w, --write", "make the sure fixes in the files; with -, print the fixed text")
    .addOption(new Option("--diff", "print the sure fixes as a patch for `git apply`").conflicts("format"))
    .addOption(new Option("-f, --format <name>", "how to print").choices(Object.keys(FORMATS)).default("pretty"));
  addInputOption(addScanOptions(command)).action(run);
}

export const examples = [
  "proofpull scan",
  "proofpull scan --exclude 'drafts/' docs",
  "proofpull scan --write - < draft.md > fixed.md",
  "proofpull scan --write handbook website",
  "proofpull scan --diff . | git apply",
  "proofpull scan --format plain --rules spelling,article docs/install.md",
];
