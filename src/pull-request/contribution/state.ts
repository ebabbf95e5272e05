import type { DiffLine } from "../commands/diff-line.js";
import { slimFix } from "../decisions/placed-fix.js";
import { digest } from "../identity.js";
import type { PlacedFix } from "../state.js";
import type { NewTypo } from "./new-typos.js";

const REMEMBERED_FIXES = 200;
const REMEMBERED_CHECKS = 20;

/** A fix that was annotated or suggested, and so may be what a command is about. */
export interface ShownFix extends PlacedFix {
  /** Of the text of its `line`, since numbers shift with each push. */
  lineDigest: string;
  isSuggested?: true;
}

/** All that is remembered about one person's pull request. Stored as JSON; a later release may add optional fields. */
export interface ContributionState {
  shown: ShownFix[];
  /** The marker of each comment of our reviews. */
  suggested: string[];
  /** The id of the latest check run on each recent commit. */
  checks: [commit: string, id: string][];
  /** The commit on which GitHub refused a review. */
  refusedAt?: string;
  /** Set while GitHub may have a write that the fields above lack. */
  isWriting?: true;
}

export function readContributionState(stored: unknown): ContributionState {
  return { shown: [], suggested: [], checks: [], ...(stored as Partial<ContributionState> | undefined) };
}

function lineDigest(text: string): string {
  return digest(text.trim());
}

export function recordShown(state: ContributionState, typos: readonly NewTypo[], isSuggested?: true): void {
  const keyOf = ({ place, lineDigest }: ShownFix): string => `${place} ${lineDigest}`;
  const all = new Map(state.shown.map((fix) => [keyOf(fix), fix]));
  for (const { finding, line, source } of typos) {
    const fix = { ...slimFix(finding), line, lineDigest: lineDigest(source) };
    all.set(keyOf(fix), { ...fix, isSuggested: isSuggested ?? all.get(keyOf(fix))?.isSuggested });
  }
  // A suggestion's thread can be answered for as long as the pull request exists.
  state.shown = [...all.values()].filter((fix, at) => fix.isSuggested || at >= all.size - REMEMBERED_FIXES);
}

export function recordCheck(state: ContributionState, commit: string, id: string): void {
  const others = state.checks.filter(([other]) => other !== commit).slice(1 - REMEMBERED_CHECKS);
  state.checks = [...others, [commit, id]];
}

/** The fixes on the line that a comment stands on. A reply to a suggestion is about those that it makes. */
export function shownAt({ shown }: ContributionState, { path, line, text }: DiffLine): ShownFix[] {
  const onLine = shown.filter(
    (fix) =>
      fix.path === path &&
      (text && /^[-+ ]/.test(text) ? fix.lineDigest === lineDigest(text.slice(1)) : fix.line === line),
  );
  const suggested = onLine.filter(({ isSuggested }) => isSuggested);
  return suggested.length > 0 ? suggested : onLine;
}
