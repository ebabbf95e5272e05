import { truncateSync } from "node:fs";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, it } from "vitest";
import { pack, Unpacked } from "../../src/lexicon/packed.js";
import { PagedFile } from "../../src/lexicon/paged.js";
import { SEEDED } from "../formats/markdown/documents.js";
import { makeFolder } from "../terminal/command-line.js";

const numbers = Uint32Array.from({ length: 100_000 }, (_, at) => at + 1);

function open() {
  const path = makeFolder({ "data.bin": pack({ first: "odd", numbers }) }).path("data.bin");
  const file = new PagedFile(pathToFileURL(path));
  return { path, file, paged: new Unpacked(file.bytes).paged("numbers", Uint32Array) };
}

it("gives any stretch of an array, in any order", () => {
  const stretch = fc.tuple(fc.nat(numbers.length - 1), fc.nat(9000));
  const property = fc.property(fc.array(stretch), (stretches) => {
    const { paged } = open();
    for (const [from, length] of stretches) {
      const to = Math.min(numbers.length, from + length);
      expect(paged.having(from, to).subarray(from, to).join()).toBe(numbers.subarray(from, to).join());
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 20 });
});

it("reads only the pages that are asked for, until it is told to read all", async () => {
  const { file, paged } = open();
  expect(paged.get(50_000)).toBe(50_001);
  const array = paged.having(0, 0);
  expect([array[25_000], array[99_999]]).toEqual([0, 0]);
  await file.readWhole();
  expect([array[25_000], array[99_999]]).toEqual([25_001, 100_000]);
});

it("names a file that has been cut short", () => {
  const { path, paged } = open();
  truncateSync(path, 20_000);
  expect(() => paged.get(99_999)).toThrow("data.bin is cut short");
});
