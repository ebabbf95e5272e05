import type { Edit } from "../text/splice.js";

/** Every rule, and whether it runs when no setting says otherwise. */
export const RULE_DEFAULTS = {
  spelling: true,
  "repeated-word": true,
  article: true,
  "wrong-word": true,
  /** The repository's own corrections. */
  correction: true,
  style: false,
  whitespace: false,
  grammar: true,
} as const satisfies Record<string, boolean>;

export type RuleName = keyof typeof RULE_DEFAULTS;
export const RULE_NAMES = Object.keys(RULE_DEFAULTS) as RuleName[];

export const DEFAULT_FIX_CONFIDENCE = 0.9;

/** `fix` is safe unattended; a person decides a `suggest`. */
export type Action = "fix" | "suggest";

/** Why a place stays a suggestion however sure the correction is. */
export type HeldBack = "changelog" | "linked-heading" | "ignored-elsewhere" | "suggestion-only";

export interface Finding {
  /** From the repository's root, with forward slashes. */
  path: string;
  line: number;
  /** From 1, in code points. */
  column: number;
  /** The smallest run of whole words that changes, as written, with a line break shown as one space. */
  word: string;
  replacement: string;
  action: Action;
  rule: RuleName;
  confidence: number;
  /** Up to six, best first, in the word's case. The first is `replacement`. */
  suggestions: string[];
  /** One plain line. Words in it are in backticks. */
  reason: string;
  /** The rest of the sentence, as source on one line. */
  context: { before: string; after: string };
  /** The same as a reader sees it. Code in it is in backticks. */
  sentence: { before: string; after: string };
  heldBack?: HeldBack;
  edit: Edit;
}

/** The same finding with another of its suggestions chosen. */
export function withReplacement(finding: Finding, replacement: string): Finding {
  if (replacement === finding.replacement) return finding;
  const others = finding.suggestions.filter((suggestion) => suggestion !== replacement);
  return {
    ...finding,
    replacement,
    suggestions: [replacement, ...others].slice(0, 6),
    edit: { ...finding.edit, after: replacement },
  };
}
