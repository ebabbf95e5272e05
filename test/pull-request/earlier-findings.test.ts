import { expect, it } from "vitest";
import type { Finding } from "../../src/proofread/finding.js";
import { withEarlierObjects } from "../../src/pull-request/earlier-findings.js";

const EARLIER: Finding = {
  path: "a.md",
  line: 1,
  column: 4,
  word: "teh",
  replacement: "the",
  action: "fix",
  rule: "spelling",
  confidence: 0.99,
  suggestions: ["the", "ten"],
  reason: "a known misspelling",
  context: { before: "In ", after: " end" },
  sentence: { before: "In ", after: " end" },
  edit: { start: 3, end: 6, before: "teh", after: "the" },
};

/** The type makes a new field of a finding turn up here. */
const OTHER_VALUES: { [Field in keyof Required<Finding>]: Finding[Field][] } = {
  path: ["b.md"],
  sentence: [
    { before: "At ", after: " end" },
    { before: "In ", after: " start" },
  ],
  line: [2],
  column: [5],
  word: ["Teh"],
  replacement: ["ten"],
  action: ["suggest"],
  rule: ["correction"],
  confidence: [0.98],
  suggestions: [["the"], ["the", "tea"], ["the", "ten", "tea"]],
  reason: ["unknown"],
  context: [{ before: "At " }, { after: " start" }].map((part) => ({ ...EARLIER.context, ...part })),
  heldBack: ["changelog"],
  edit: [{ start: 2 }, { end: 7 }, { before: "eth" }, { after: "ten" }].map((part) => ({ ...EARLIER.edit, ...part })),
};

it("takes the earlier object for an unchanged finding", () => {
  expect(withEarlierObjects([structuredClone(EARLIER)], [EARLIER])[0]).toBe(EARLIER);
});

it("keeps a finding that differs in anything, and brings none back", () => {
  const changed = Object.entries(OTHER_VALUES).flatMap(([field, values]) =>
    values.map((value): Finding => ({ ...EARLIER, [field]: value })),
  );
  expect(withEarlierObjects(changed, [EARLIER])).toEqual(changed);
  expect(withEarlierObjects([], [EARLIER])).toEqual([]);
});
