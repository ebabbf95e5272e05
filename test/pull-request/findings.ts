import type { Finding } from "../../src/proofread/finding.js";
import { DecisionLog } from "../../src/pull-request/decisions/log.js";
import { identify } from "../../src/pull-request/decisions/places.js";
import { resolve } from "../../src/pull-request/decisions/resolve.js";

/** The findings as a proposal takes them, with these digests declined as formats 1 and 2 stored them. */
export function resolved(findings: Finding[], declined: string[] = [], via: "close" | "tick" = "close") {
  const decisions = new DecisionLog();
  for (const key of declined)
    decisions.add({ verdict: "refuse", subject: { kind: "key", key }, origin: { via, pull: 1 } });
  return identify(findings, []).placed.map((each) => resolve(each, decisions));
}

export function finding(word: string, replacement: string, more: Partial<Finding> = {}): Finding {
  return {
    path: "a.md",
    line: 1,
    column: 1,
    word,
    replacement,
    action: "fix",
    rule: "spelling",
    confidence: 0.99,
    suggestions: [replacement],
    reason: `a known misspelling of \`${replacement}\``,
    context: { before: "We ", after: " it." },
    sentence: more.context ?? { before: "We ", after: " it." },
    edit: { start: 0, end: word.length, before: word, after: replacement },
    ...more,
  };
}
