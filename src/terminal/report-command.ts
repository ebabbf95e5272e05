import type { Command } from "commander";
import { formatOf } from "../formats/index.js";
import { renderReport } from "../web/report/render.js";
import { plural, print, say } from "./output.js";
import { describeReading } from "./scan/left-out.js";
import { addInputOption, addScanOptions, type ScanFlags } from "./scan/options.js";
import { runScan } from "./scan/run-scan.js";
import { readVersion } from "./version.js";
import { writeAtomically } from "./write-file.js";

async function run(paths: string[], flags: ScanFlags & { output: string }): Promise<void> {
  if (formatOf(flags.output)) throw new Error(`the report is HTML, so it will not be written to ${flags.output}`);
  const scanned = await runScan(paths, flags, { showsOnlyAsked: true });
  const [{ repositories, findings, files, notices, words }, reading] = [scanned, describeReading(scanned)];
  const page = renderReport({
    version: readVersion(),
    repositoryNames: repositories.map(({ source }) => source.name),
    files,
    findings: findings.map((finding) => ({ ...finding, path: finding.shownPath })),
    words: words(),
    notices,
    reading,
  });
  if (flags.output === "-") return print(page);
  writeAtomically(flags.output, page);
  const wrote = `Wrote ${plural(findings.length, "finding")} from ${plural(files, "file")} to ${flags.output}.`;
  await say([wrote, ...reading]);
}

export function define(command: Command): void {
  command
    .description(
      "Write one HTML page that works offline: the findings by word and by file, the words that the dictionaries " +
        "lack, and plots of how often they are used.",
    )
    .requiredOption("-o, --output <file>", "where to write the page, or - for standard output");
  addInputOption(addScanOptions(command)).action(run);
}

export const examples = ["proofpull report handbook website --output typos.html"];
