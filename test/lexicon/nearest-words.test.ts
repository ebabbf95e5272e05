import fc from "fast-check";
import { expect, it } from "vitest";
import { editDistance } from "../../src/lexicon/edit-distance.js";
import { NearestWords } from "../../src/lexicon/nearest-words.js";

const SEEDED = { seed: 7, numRuns: 300 };
// Few letters, so that words lie close; some share a long start or end, to reach past the indexed prefix.
const letters = fc.string({ unit: fc.constantFrom("a", "b", "c", "é"), maxLength: 5 });
const word = fc
  .tuple(letters, fc.constantFrom("", "abcabc"), letters)
  .map((parts) => parts.join(""))
  .filter(Boolean);

/** The textbook table for optimal string alignment. */
function slowDistance(a, b) {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
      table[i][j] = Math.min(
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swap,
      );
    }
  }
  return table[a.length][b.length];
}

it("measures distance as the textbook does", () => {
  fc.assert(
    fc.property(word, word, (a, b) => void expect(editDistance(a, b, 3)).toBe(Math.min(4, slowDistance(a, b)))),
    SEEDED,
  );
});

it("finds what brute force finds, through any adds, removals, saves and loads", () => {
  const entry = fc.tuple(word, fc.integer({ min: 1, max: 1000 }));
  const step = fc.tuple(fc.constantFrom("add", "remove", "reload"), entry, fc.nat());
  const byWord = (a, b) => (a.word < b.word ? -1 : 1);
  let matches = 0;
  fc.assert(
    fc.property(
      fc.array(entry, { maxLength: 80, size: "max" }),
      fc.array(step),
      fc.array(word, { minLength: 5 }),
      (entries, steps, queries) => {
        const model = new Map(entries);
        let index = NearestWords.of(model);
        for (const [action, [added, weight], choice] of steps) {
          const removed = [...model.keys()][choice % model.size] ?? added;
          if (action === "reload") index = NearestWords.load(index.save());
          else if (action === "add") index.add(added, model.set(added, weight).get(added));
          else if (model.delete(removed)) index.remove(removed);
        }
        for (const query of queries) {
          const expected = [...model]
            .map(([word, weight]) => ({ word, weight, edits: slowDistance(query, word) }))
            .filter(({ edits }) => edits <= 2);
          matches += expected.length;
          expect(index.near(query).sort(byWord)).toEqual(expected.sort(byWord));
        }
      },
    ),
    SEEDED,
  );
  expect(matches).toBeGreaterThan(1000);
});

it("refuses a saved index that is cut short", () => {
  const saved = NearestWords.of(new Map([["parcel", 1]])).save();
  expect(() => NearestWords.load(saved.subarray(0, saved.length - 8))).toThrow(/cut short/);
});
