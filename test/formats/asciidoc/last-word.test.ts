import { expect, test, vi } from "vitest";
import { skeletonOf } from "../../../src/formats/asciidoc/skeleton.js";
import { rewritten } from "./reading.js";

const replaced = (text: string, after: string): Promise<string> =>
  rewritten(text, (word) => (word === "xxx" ? after : undefined));

test.each([
  ["a comma in an image's text", "image::a.png[The xxx map]\n", "old, torn"],
  ["a comma in a CSV cell", ",===\nThe xxx map,b\n,===\n", "old, torn"],
  ["an = in a link's text", "See https://example.org[a, xxx b].\n", "role="],
  ["a word that starts a list", "xxx. Then go on.\n", "A"],
  ["a word that starts an admonition", "xxx: Then go on.\n", "NOTE"],
  ["a word that starts a macro", "See the xxx:a.png[] here.\n", "image"],
  ["a line that becomes as long as the delimiter below", "So xxx\n----\ncode\n----\n", "a"],
  ["a mark in a table too large to ask about", `,===\nThe xxx map,b\n${"a,b\n".repeat(3000)},===\n`, "old, torn"],
])("%s is refused", async (_, text, after) => {
  const isRead = !text.includes("xxx:a");
  expect(await replaced(text, after)).toBe(text);
  expect(await replaced(text, "yyy")).toBe(isRead ? text.replace("xxx", "yyy") : text);
});

test("one refused change leaves the others", async () => {
  expect(await replaced("* An xxx list\n\nimage::a.png[The xxx map]\n", "a, b")).toBe(
    "* An a, b list\n\nimage::a.png[The xxx map]\n",
  );
});

test("an underline follows its title", async () => {
  expect(await replaced("An xxx xxx\r\n---------\r\n\r\nText\r\n", "longer")).toBe(
    "An longer longer\r\n---------------\r\n\r\nText\r\n",
  );
});

test("a table that asks for a billion columns is not given to Asciidoctor", async () => {
  const text = "|===\n999999999+|An xxx cell\n|===\n";
  expect(await replaced(text, "odd")).toBe(text.replace("xxx", "odd"));
});

test("Asciidoctor sees what passes through, and both branches of a conditional", async () => {
  for (const text of ["a +xxx+ b", "++++\nxxx\n++++", "ifdef::never[]\n`xxx`\nendif::[]"])
    expect(await skeletonOf(text.replace("xxx", "yyy"))).not.toBe(await skeletonOf(text));
});

test("Asciidoctor includes nothing and prints nothing", async () => {
  const printing = [vi.spyOn(process.stderr, "write"), vi.spyOn(console, "error"), vi.spyOn(console, "warn")];
  const skeleton = await skeletonOf(
    "= A\n\n==== Out of order\n\n====\n|===\n====\n\n----\nifndef::a[include::package.json[]]\ninclude::package.json[]\n",
  );
  expect(skeleton).toContain("<pre>");
  expect(skeleton).not.toContain("proofpull");
  expect(printing.flatMap(({ mock }) => mock.calls)).toEqual([]);
  vi.restoreAllMocks();
});
