import type { Action, RuleName } from "../../proofread/finding.js";
import { printableJson } from "../output.js";
import type { FolderFinding } from "../scan/scan-paths.js";
import type { Outcome } from "./outcome.js";

/** One line of `scan --format jsonl`. */
export interface FindingRecord {
  /** The folder as given, joined with the file. */
  path: string;
  line: number;
  /** From 1, in code points. */
  column: number;
  word: string;
  replacement: string;
  action: Action;
  rule: RuleName;
  confidence: number;
  suggestions: string[];
  reason: string;
}

export function toRecord(finding: FolderFinding): FindingRecord {
  const { shownPath: path, line, column, word, replacement, action, rule, confidence, suggestions, reason } = finding;
  return { path, line, column, word, replacement, action, rule, confidence, suggestions, reason };
}

export function format({ findings }: Outcome): string[] {
  return findings.map((finding) => printableJson(toRecord(finding)));
}
