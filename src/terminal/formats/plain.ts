import { printable } from "../output.js";
import { describeFinding, type Outcome } from "./outcome.js";

export function format({ findings, fixed }: Outcome): string[] {
  return findings.map((finding) => {
    const { shownPath, line, column, rule } = finding;
    return printable(`${shownPath}:${line}:${column}: ${describeFinding(finding, fixed.has(finding))} [${rule}]`);
  });
}
