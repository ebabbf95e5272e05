import type { Finding } from "../../src/proofread/finding.js";

/** A doubtful finding of `word` in "We <word> the mail." */
export function doubtful(word: string, suggestions: string[], changes: Partial<Finding> = {}): Finding {
  const replacement = suggestions[0] ?? "";
  return {
    path: "README.md",
    line: 1,
    column: 4,
    word,
    replacement,
    suggestions,
    action: "suggest",
    rule: "spelling",
    confidence: 0.6,
    reason: `one letter from \`${replacement}\``,
    context: { before: "We ", after: " the mail." },
    sentence: { before: "We ", after: " the mail." },
    edit: { start: 3, end: 3 + word.length, before: word, after: replacement },
    ...changes,
  };
}
