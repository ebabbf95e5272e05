import type { Finding } from "../../src/proofread/finding.js";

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
