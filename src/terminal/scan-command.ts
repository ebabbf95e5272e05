import { type Command, Option } from "commander";
import { coloursFor } from "./colours.js";
import { EXIT } from "./failure.js";
import type { Format } from "./formats/outcome.js";
import { print, warn } from "./output.js";
import { byFile, deferInterrupts, planChange, writeChanges } from "./scan/changes.js";
import { addScanOptions, type ScanFlags } from "./scan/options.js";
import { runScan } from "./scan/run-scan.js";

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

async function run(paths: string[], flags: Flags): Promise<void> {
  const { findings, repositories, files } = await runScan(paths, flags);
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
  const lines = format({ findings, fixed, files }, coloursFor(process.stdout));
  if (lines.length > 0) await print(`${lines.join("\n")}\n`);
}

export function define(command: Command): void {
  command
    .description(
      "Find the typos in folders of Markdown. Together the folders are one installation, and share their words. " +
        "Exits 0 when no fix is left to make, 1 when some are, and 2 on an error.",
    )
    .option("-w, --write", "make the sure fixes in the files")
    .addOption(new Option("--diff", "print the sure fixes as a patch for `git apply`").conflicts("format"))
    .addOption(new Option("-f, --format <name>", "how to print").choices(Object.keys(FORMATS)).default("pretty"));
  addScanOptions(command).action(run);
}

export const examples = [
  "proofpull scan .",
  "proofpull scan --write handbook website",
  "proofpull scan --diff . | git apply",
  "proofpull scan --format plain --rules spelling,article docs/install.md",
];
