import type { Finding } from "../../proofread/finding.js";
import type { Coverage } from "../../scan/coverage.js";
import type { Colours } from "../colours.js";
import type { LeftOut } from "../scan/left-out.js";
import type { FolderFinding } from "../scan/scan-paths.js";

export interface Outcome {
  findings: readonly FolderFinding[];
  /** Those that `--write` has made. */
  fixed: ReadonlySet<FolderFinding>;
  /** How many files were proofread. */
  files: number;
  leftOut: LeftOut;
  coverage: Coverage;
}

/** An outcome as lines of output. */
export type Format = (outcome: Outcome, colours: Colours) => string[];

/** One line, not yet made safe to print. */
export function describeFinding({ word, replacement, action, reason }: Finding, isFixed = false): string {
  const verb = action === "fix" ? "should be" : "may be";
  return `"${word}" ${isFixed ? "was changed to" : verb} "${replacement}": ${reason}`;
}

/** The place just after a finding's text, which may run over a line break. */
export function endOf({ line, column, edit }: Finding): { line: number; column: number } {
  const lines = edit.before.split(/\r\n?|\n/);
  const length = [...(lines.at(-1) ?? "")].length;
  return { line: line + lines.length - 1, column: (lines.length > 1 ? 1 : column) + length };
}
