// What the page is given. Shared by Node and the browser, so it imports types only.
import type { Action, RuleName } from "../../proofread/finding.js";

/** The element whose text is the `ReportData`, as JSON. */
export const DATA_ELEMENT_ID = "report-data";

export interface ReportFinding {
  path: string;
  line: number;
  column: number;
  word: string;
  replacement: string;
  /** The other suggestions. */
  alternatives: string[];
  action: Action;
  rule: RuleName;
  reason: string;
  before: string;
  after: string;
}

export type Verdict = "fix" | "suggest" | "house-term" | "technical" | "allowed" | "unknown" | "unchecked";

/** A word that the English dictionaries lack. */
export interface UnknownWord {
  word: string;
  uses: number;
  contexts: number;
  files: number;
  repositories: number;
  verdict: Verdict;
  replacement?: string;
  /** For a known misspelling that has no finding, its usual correction. */
  misspells?: string;
}

/** How the plots tell words apart. */
export type Kind = "english" | "accepted" | "undecided" | "typo";

/** The words of one kind that are used equally often. They fill the ranks from `rank` on, within their kind. */
export interface Tier {
  kind: Kind;
  uses: number;
  rank: number;
  words: number;
  examples: string[];
}

export interface ReportData {
  version: string;
  title: string;
  files: number;
  findings: ReportFinding[];
  unknownWords: UnknownWord[];
  tiers: Tier[];
  /** What the scan skipped or could not read. */
  notices: string[];
  /** Sentences on what was read and what was not. */
  reading: string[];
}
