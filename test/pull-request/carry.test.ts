import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { carryEdits, invertEdits, traceEdits } from "../../src/pull-request/branch/carry.js";
import { type Edit, spliceText } from "../../src/text/splice.js";

const FIXES: Record<string, string> = { teh: "the", alot: "a lot", "of of": "of" };

function editsIn(text: string): Edit[] {
  return [...text.matchAll(/teh|alot|of of/g)].map(({ 0: before, index: start }) => ({
    start,
    end: start + before.length,
    before,
    after: FIXES[before] as string,
  }));
}

const documents = fc
  .array(fc.constantFrom("teh", "alot", "of of", "fine"), { minLength: 1, maxLength: 8 })
  .map((words) => words.map((word, at) => `Line${at} has ${word} here${at}.\n`).join(""));
const additions = fc.array(fc.tuple(fc.nat(8), fc.constantFrom("# Title\n", "\n", "Something new!\n")), {
  maxLength: 3,
});

function withLines(text: string, added: [number, string][]): string {
  return added.reduce(
    (result, [at, line]) =>
      result
        .split(/(?<=\n)/)
        .toSpliced(at, 0, line)
        .join(""),
    text,
  );
}

describe("edits", () => {
  it("are undone by their inverses", () => {
    fc.assert(
      fc.property(
        documents,
        (text) => spliceText(spliceText(text, editsIn(text)), invertEdits(editsIn(text))) === text,
      ),
      { seed: 4 },
    );
  });

  it("follow their text when others add lines, in and out again", () => {
    fc.assert(
      fc.property(documents, additions, (text, added) => {
        const edits = editsIn(text);
        const fixed = spliceText(text, edits);
        const [theirs, both] = [withLines(text, added), withLines(fixed, added)];
        expect(spliceText(theirs, carryEdits(text, theirs, edits))).toBe(both);
        const { inverses, undone } = traceEdits(fixed, both, edits);
        expect([spliceText(both, inverses), undone]).toEqual([theirs, []]);
      }),
      { seed: 5 },
    );
  });

  it("are not carried into a sentence that was rewritten", () => {
    expect(carryEdits("Open teh door.\n", "Never mind teh rest!\n", editsIn("Open teh door.\n"))).toEqual([]);
  });

  it("that someone put back are told from those that stand", () => {
    const text = "One of of them.\nSee teh end.\n";
    const { inverses, undone } = traceEdits(
      "One of them.\nSee the end.\n",
      "One of of them.\nSee the end.\n",
      editsIn(text),
    );
    expect([undone, inverses].map((edits) => edits.map(({ before }) => before))).toEqual([["of of"], ["the"]]);
  });
});
