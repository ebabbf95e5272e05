import { normalize, sep } from "node:path";
import { printable } from "../output.js";
import type { FolderFinding } from "../scan/scan-paths.js";
import { describeFinding, endOf, type Outcome } from "./outcome.js";

const SPECIAL_IN_MESSAGE = /[%\r\n]/g;
const SPECIAL_IN_PROPERTY = /[%\r\n:,]/g;

function encode(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}

function annotation(finding: FolderFinding, isFixed: boolean): string {
  const { shownPath, line, column, action, rule } = finding;
  const end = endOf(finding);
  const properties = {
    file: normalize(shownPath).replaceAll(sep, "/"),
    line,
    // GitHub takes columns only for an annotation on one line, and counts the last one in.
    ...(end.line === line ? { col: column, endColumn: Math.max(column, end.column - 1) } : { endLine: end.line }),
    title: `proofpull (${rule})`,
  };
  const list = Object.entries(properties).map(([name, value]) => `${name}=${encode(`${value}`, SPECIAL_IN_PROPERTY)}`);
  const level = action === "fix" ? "error" : "warning";
  const message = encode(describeFinding(finding, isFixed), SPECIAL_IN_MESSAGE);
  return `::${isFixed ? "notice" : level} ${list.join(",")}::${message}`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function format({ findings, fixed }: Outcome): string[] {
  return findings.map((finding) => annotation(finding, fixed.has(finding)));
}
