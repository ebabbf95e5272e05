import fc from "fast-check";
import { expect, it } from "vitest";
import { applyEdits } from "../../src/text/apply.js";
import { decode, encode } from "../../src/text/encoding.js";
import { spliceText } from "../../src/text/splice.js";
import { documents, SEEDED } from "../formats/markdown/documents.js";
import { remark } from "../formats/markdown/remark-oracle.js";
import { fixed, fixesOf, scanned } from "../scan/memory-source.js";

/** The tree without its words of prose. Code, addresses and titles stay in it. */
function structure(node) {
  const { position, children, value, alt, ...rest } = node;
  const isProse = node.type === "text" || node.type === "html";
  return { ...rest, value: isProse ? value.replace(/[a-z\s]/g, "") : value, children: children?.map(structure) };
}

it("fixes change only the words reported, at the places reported", async () => {
  let fixes = 0;
  await fc.assert(
    fc.asyncProperty(documents, async (text) => {
      const lines = text.split("\n").map((line) => [...line]);
      const found = fixesOf(await scanned(text));
      fixes += found.length;
      for (const { line, column, word, replacement } of found.toReversed()) {
        expect(lines[line - 1].splice(column - 1, word.length, ...replacement).join("")).toBe(word);
      }
      expect(await fixed(text)).toBe(lines.map((line) => line.join("")).join("\n"));
    }),
    SEEDED,
  );
  expect(fixes).toBeGreaterThan(200);
});

it("fixes leave the structure as it was, and a second run fixes only what the first suggested", async () => {
  await fc.assert(
    fc.asyncProperty(documents, async (text) => {
      const after = await fixed(text);
      expect(structure(remark.parse(after))).toEqual(structure(remark.parse(text)));
      // With its other uses mended, a slip no longer looks like a habit.
      const suggested = (await scanned(text)).findings.filter(({ action }) => action === "suggest");
      const isNew = ({ word }) => !suggested.some((earlier) => earlier.word === word);
      expect(fixesOf(await scanned(after)).filter(isNew)).toEqual([]);
    }),
    SEEDED,
  );
});

it("taking out stray white space leaves the structure, hard breaks included", async () => {
  const spaced = fc
    .tuple(documents, fc.constantFrom(" ", "  ", "\t"))
    .map(([text, space]) => text.replace(/(?=\r\n|(?<!\r)\n)/g, space));
  await fc.assert(
    fc.asyncProperty(spaced, async (text) => {
      const after = await fixed(text, { rules: { whitespace: true } });
      expect(after.length).toBeLessThan(text.length + 20);
      expect(structure(remark.parse(after))).toEqual(structure(remark.parse(text)));
    }),
    SEEDED,
  );
});

it("every encoding and line end gives the same findings and keeps its bytes", async () => {
  const form = fc.constantFrom(
    ["utf8", true],
    ["utf16le", true],
    ["utf16be", true],
    ["utf16le", false],
    ["windows-1252", false],
  );
  const places = (found) =>
    found.findings.map(({ line, column, word, replacement }) => [line, column, word, replacement]);
  await fc.assert(
    fc.asyncProperty(
      documents,
      form,
      fc.constantFrom("\n", "\r\n", "\r"),
      async (document, [encoding, hasMark], end) => {
        const plain = document.replaceAll("\r", "").replaceAll("🎉", "€");
        const stored = (text) => encode({ text: text.replaceAll("\n", end), encoding, hasMark });
        const found = await scanned(stored(plain));
        expect(places(found)).toEqual(places(await scanned(plain)));
        expect(
          applyEdits(
            stored(plain),
            fixesOf(found).map(({ edit }) => edit),
          ),
        ).toEqual(stored(await fixed(plain)));
      },
    ),
    { ...SEEDED, numRuns: 100 },
  );
});

it("any bytes are either binary or come back whole", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => {
      const decoded = decode(bytes);
      if (decoded) expect(encode(decoded)).toEqual(Buffer.from(bytes));
      else expect(bytes).toContain(0);
    }),
    SEEDED,
  );
});

it("refuses an edit that was made for other text", () => {
  expect(() => spliceText("a new text", [{ start: 2, end: 5, before: "old", after: "odd" }])).toThrow(
    /changed since it was scanned/,
  );
});
