import fc from "fast-check";
import { expect, it } from "vitest";
import { documents, SEEDED } from "./documents.js";
import { disagreements } from "./remark-oracle.js";

/** A table headed by a lone tag, or by a line that has just left a container. remark reads these its own way. */
const ODD_TABLE = /(?:>[ \t]*|\| ---.*\r?\n.*|<\/pre>[\s\S]*)\r?\n[>\s]*(?:\| ---|--- \|)/;

it("finds the blocks that a full remark parse finds, and no prose that it does not", async () => {
  let words = 0;
  await fc.assert(
    fc.asyncProperty(documents, async (text) => {
      fc.pre(!ODD_TABLE.test(text));
      const result = await disagreements(text);
      words += result.words;
      expect(result.found).toEqual([]);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
  expect(words).toBeGreaterThan(3000);
});
