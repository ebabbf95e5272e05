import type { Colours } from "../colours.js";
import { plural, printable } from "../output.js";
import { byFile, type FileFindings } from "../scan/changes.js";
import { describeReading } from "../scan/left-out.js";
import { excerpt } from "./excerpt.js";
import type { Outcome } from "./outcome.js";

const WIDTH_OF_A_PIPE = 120;

function fileLines(findings: FileFindings, { fixed }: Outcome, colours: Colours): string[] {
  const { bold, dim, green, red, underline, yellow } = colours;
  const placeWidth = findings.reduce((most, { line, column }) => Math.max(most, `${line}:${column}`.length), 0);
  const gutter = `${" ".repeat(placeWidth + 4)}│ `;
  const lines = findings.flatMap((finding) => {
    const [label, paint] = fixed.has(finding)
      ? ["fixed", green]
      : [finding.action, finding.action === "fix" ? red : yellow];
    const place = `${finding.line}:${finding.column}`.padEnd(placeWidth);
    const word = printable(finding.word);
    const change = `${bold(word)} → ${bold(green(printable(finding.replacement)))}`;
    const { before, after } = excerpt(finding, (process.stdout.columns || WIDTH_OF_A_PIPE) - gutter.length - 1);
    return [
      `  ${dim(place)}  ${paint(label.padEnd(7))}  ${change}  ${dim(printable(`${finding.reason} [${finding.rule}]`))}`,
      `${dim(gutter)}${before}${underline(paint(word))}${after}`,
    ];
  });
  return [bold(underline(printable(findings[0].shownPath))), ...lines, ""];
}

function summary(outcome: Outcome, { bold, dim, green }: Colours): string[] {
  const { findings, fixed, files, leftOut } = outcome;
  const unread = describeReading(outcome).map(printable);
  if (files === 0) return leftOut.size > 0 ? unread : ["No documents to proofread.", ...unread];
  if (findings.length === 0) return [green(`No typos in ${plural(files, "file")}.`), ...unread.map(dim)];
  const suggestions = findings.filter(({ action }) => action === "suggest").length;
  const toMake = findings.length - suggestions - fixed.size;
  const counts = [
    ...(fixed.size > 0 ? [`${plural(fixed.size, "fix", "fixes")} made`] : []),
    ...(toMake > 0 ? [`${plural(toMake, "fix", "fixes")} to make`] : []),
    ...(suggestions > 0 ? [plural(suggestions, "suggestion")] : []),
  ];
  return [
    bold(`${counts.join(", ")} in ${byFile(findings).length} of ${plural(files, "file")}.`),
    ...unread.map(dim),
    ...(toMake > 0 ? [dim("Make the fixes with `proofpull scan --write`.")] : []),
    ...(suggestions > 0 ? [dim("Decide the suggestions with `proofpull review`.")] : []),
  ];
}

export function format(outcome: Outcome, colours: Colours): string[] {
  const listing = byFile(outcome.findings).flatMap((findings) => fileLines(findings, outcome, colours));
  return [...listing, ...summary(outcome, colours)];
}
