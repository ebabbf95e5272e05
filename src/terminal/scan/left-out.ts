import { type Coverage, describeCoverage } from "../../scan/coverage.js";
import type { Skipped } from "../../scan/skipped.js";
import { plural } from "../output.js";

/** Why files that were asked for were not proofread, and how many for each reason. */
export type LeftOut = ReadonlyMap<string, number>;

export const OTHER_FORMAT = "turned off by `formats`";

/** Each completes "3 …". */
const LABELS: Record<Exclude<Skipped["reason"], "excluded" | "too-many-findings">, string> = {
  vendored: "vendored",
  generated: "generated",
  fixture: "kept for tests",
  migration: "kept as a migration",
  licence: "under a licence's name",
  "manual-page": "in roff",
  "large-file-pointer": "in Git LFS",
  "other-language": "not in English",
  "not-prose": "not prose",
  "other-format": OTHER_FORMAT,
  unparsable: "not well formed",
  binary: "not text",
  "too-large": "too large",
  "too-many-files": "past the limit on files",
  "too-deeply-nested": "nested too deeply",
};

/** Undefined if the file was proofread, if only in part. */
export function labelOf({ reason }: Skipped, excludedBy: string): string | undefined {
  if (reason === "too-many-findings") return undefined;
  return reason === "excluded" ? `excluded by ${excludedBy}` : LABELS[reason];
}

/** "Left out 3 files: 2 generated, 1 vendored.", or nothing. */
function describeLeftOut(leftOut: LeftOut, proofread: number): string[] {
  const reasons = [...leftOut].sort((a, b) => b[1] - a[1]);
  const total = reasons.reduce((sum, [, count]) => sum + count, 0);
  const why = reasons.map(([label, count]) => plural(count, label, label)).join(", ");
  if (total === 0) return [];
  return [`${proofread === 0 ? "Nothing was proofread. " : ""}Left out ${plural(total, "file")}: ${why}.`];
}

/** What was read and what was not, for the end of a summary. */
export function describeReading({
  leftOut,
  files,
  coverage,
}: {
  leftOut: LeftOut;
  files: number;
  coverage: Coverage;
}): string[] {
  return [...describeLeftOut(leftOut, files), ...describeCoverage(coverage, "pass --comments to read them")];
}
