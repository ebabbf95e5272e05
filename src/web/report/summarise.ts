import type { Finding } from "../../proofread/finding.js";
import type { Kind, ReportData, ReportFinding, Tier, UnknownWord, Verdict } from "./data.js";

export type CountedWord = Omit<UnknownWord, "verdict"> & { verdict: Verdict | "english" };

export interface ReportInput {
  version: string;
  repositoryNames: readonly string[];
  files: number;
  /** With paths as the reader should see them. */
  findings: readonly Finding[];
  words: readonly CountedWord[];
  notices: readonly string[];
  reading?: readonly string[];
}

const KIND_OF: Record<CountedWord["verdict"], Kind> = {
  english: "english",
  technical: "accepted",
  "house-term": "accepted",
  allowed: "accepted",
  unknown: "undecided",
  unchecked: "undecided",
  fix: "typo",
  suggest: "typo",
};
const MAX_EXAMPLES = 3;
const MAX_NAMES = 4;

/** Tens of thousands of words make only a few hundred tiers, which keeps the plots quick. */
export function tiersOf(words: readonly Pick<CountedWord, "word" | "uses" | "verdict">[]): Tier[] {
  const byKind: Record<Kind, Tier[]> = { english: [], undecided: [], accepted: [], typo: [] };
  for (const { word, uses, verdict } of words.filter((each) => each.uses > 0).sort((a, b) => b.uses - a.uses)) {
    const kind = KIND_OF[verdict];
    const last = byKind[kind].at(-1);
    if (last?.uses === uses) {
      last.words++;
      if (last.examples.length < MAX_EXAMPLES) last.examples.push(word);
    } else {
      byKind[kind].push({ kind, uses, rank: last ? last.rank + last.words : 1, words: 1, examples: [word] });
    }
  }
  return Object.values(byKind).flat();
}

function titleOf(names: readonly string[]): string {
  const shown = names.length > MAX_NAMES ? names.slice(0, MAX_NAMES - 1) : [...names];
  if (shown.length < names.length) shown.push(`${names.length - shown.length} more`);
  return new Intl.ListFormat("en-GB").format(shown);
}

function forPage(finding: Finding): ReportFinding {
  const { path, line, column, word, replacement, action, rule, reason, sentence, suggestions } = finding;
  const alternatives = suggestions.filter((suggestion) => suggestion !== replacement);
  return { path, line, column, word, replacement, alternatives, action, rule, reason, ...sentence };
}

export function summarise({
  version,
  repositoryNames,
  files,
  findings,
  words,
  notices,
  reading = [],
}: ReportInput): ReportData {
  return {
    version,
    title: titleOf(repositoryNames),
    files,
    findings: findings.map(forPage),
    unknownWords: words.filter((word): word is UnknownWord => word.verdict !== "english"),
    tiers: tiersOf(words),
    notices: [...notices],
    reading: [...reading],
  };
}
