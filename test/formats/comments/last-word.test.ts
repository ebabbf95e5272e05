import fc from "fast-check";
import { expect, it } from "vitest";
import { languageOfPath } from "../../../src/formats/comments/languages.js";
import { keepsCode } from "../../../src/formats/comments/last-word/confirm.js";
import { commentsByGrammar } from "../../../src/formats/comments/last-word/grammars.js";
import type { Document } from "../../../src/formats/format.js";
import { readDocument, sourceOf } from "../../../src/formats/read.js";
import { draft } from "../../../src/formats/write.js";
import { fileOf, LANGUAGE_SAMPLES, mended, withTypos, written } from "./samples.js";

it.each(Object.entries(LANGUAGE_SAMPLES))(
  "the parser of %s confirms changes in comments only",
  async (path, elements) => {
    // A line that a backslash joins to a comment is one too, though it is not read.
    const text = fileOf(path, elements).replace("// NO \\\nNO", "");
    const places = [...text.matchAll(/YES|NO/g)];
    const confirm = keepsCode(languageOfPath(path)?.name ?? "", text);
    for (const { 0: word, index } of places)
      expect(await confirm([{ start: index, end: index + 1, after: "M" }]), text.slice(0, index + 3)).toEqual([
        word === "YES",
      ]);
  },
);

it("refuses a change that moves a comment's end", async () => {
  const changes = ["*/ b /*", "b"].map((after, at) => ({ start: 3 + 2 * at, end: 4 + 2 * at, after }));
  expect(await keepsCode("java", "/* a a */ class A {}")(changes)).toEqual([false, true]);
});

it("refuses every change to TOML that cannot be parsed", async () => {
  expect(await keepsCode("toml", "# a\n= =")([{ start: 2, end: 3, after: "b" }])).toEqual([false]);
});

it("gives up on a parse that takes too long, and goes on to the next", async () => {
  expect(await commentsByGrammar("go", "var a = 1 // b\n".repeat(50_000), 1)).toBeUndefined();
  expect(await commentsByGrammar("go", "/* é😀 */ // b")).toEqual([
    { start: 0, end: 9 },
    { start: 10, end: 14 },
  ]);
});

it.each([
  ["a.c", "/* A word */", ["*/", "a\nb", "a\\"]],
  ["a.c", "/* A word*/", ["a/", "/*"]],
  ["a.php", "<?php // A word here", ["?>"]],
  ["A.java", "// A word here", ["\\u000a"]],
  ["a.py", '"""A word"""', ['"""', 'a"']],
])("refuses a typed replacement that could end the comment in %s: %s", (path, text, replacements) => {
  const block = (readDocument(path, text, ["comments"]) as Document).blocks.findLast(({ isComment }) => isComment);
  if (!block) throw new Error("no comment");
  const start = sourceOf(block).indexOf("word");
  const isWritten = (after: string): boolean => draft([{ block, start, end: start + 4, after }])[0] !== undefined;
  expect([...replacements, "isn't"].filter(isWritten)).toEqual(["isn't"]);
});

it("changes nothing but comments, in any order of a language's constructs", async () => {
  // In these, what a construct means depends on those before it.
  const free = Object.entries(LANGUAGE_SAMPLES).filter(([path]) => !path.endsWith(".php"));
  const files = fc.constantFrom(...free).chain(([path, elements]) => {
    const movable = elements.filter((element) => !element.startsWith("__END__"));
    return fc.shuffledSubarray(movable, { minLength: 1 }).map((some) => [path, fileOf(path, some)] as const);
  });
  const isMended = async ([path, sample]: readonly [string, string]): Promise<void> => {
    expect(await written(path, withTypos(sample))).toBe(mended(sample));
  };
  await fc.assert(fc.asyncProperty(files, isMended), { seed: 19, numRuns: 80 });
});
