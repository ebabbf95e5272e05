import { describe, expect, it } from "vitest";
import { RST } from "../../../src/formats/rst/format.js";
import { rewritten } from "./reading.js";

const CHANGES = { lng: "long", shoort: "short", smae: "same", wid: "widest" };
const fixed = async (text: string): Promise<string> => (await rewritten(RST, text, CHANGES)).text;
const holds = async (text: string): Promise<(string | undefined)[]> =>
  (await rewritten(RST, text, CHANGES)).written.map((each) => (each ? each.hold : "refused"));
const lines = (...all: string[]): string => `${all.join("\n")}\n`;

describe("a title's rules", () => {
  it.each([
    ["grow", lines("A lng", "====="), lines("A long", "======")],
    ["shrink", lines("shoort", "======"), lines("short", "=====")],
    ["take several changes", lines("lng shoort wid", "=".repeat(14)), lines("long short widest", "=".repeat(17))],
    ["stay if they are long enough", lines("lng shoort", "=".repeat(20)), lines("long short", "=".repeat(20))],
    ["grow no more than is needed", lines("A wid", "======"), lines("A widest", "========")],
    ["grow over it too", lines("======", " A lng", "======"), lines("=======", " A long", "=======")],
    ["count wide characters twice", lines("日本 lng", "========"), lines("日本 long", "=========")],
    ["keep their line ends", "A lng\r\n=====\r\n", "A long\r\n======\r\n"],
  ])("%s", async (_, text, expected) => {
    expect(await fixed(text)).toBe(expected);
  });
});

describe("a table's columns", () => {
  const grid = (...cells: string[]): string => {
    const border = `+${"-".repeat(cells[0]?.length ?? 0)}+---+`;
    return lines(border, ...cells.flatMap((cell) => [`|${cell}| b |`, border]));
  };

  it("hold where a change takes or gives padding", async () => {
    const text = grid(" lng lng    ", " shoort     ", " smae       ");
    expect(await fixed(text)).toBe(grid(" long long  ", " short      ", " same       "));
    expect(await holds(text)).toEqual([undefined, undefined, undefined, undefined]);
  });

  it("are widened by a change that does not fit, which is only suggested", async () => {
    expect(await fixed(grid(" lng ", " a   "))).toBe(grid(" long ", " a    "));
    expect(await holds(grid(" lng lng  "))).toEqual([undefined, "its table's column must be widened"]);
  });

  it("count wide characters twice", async () => {
    const table = (word: string): string => lines("+------+-------+", `| 日本 | ${word} |`, "+------+-------+");
    expect(await fixed(table("lng  "))).toBe(table("long "));
  });

  it("hold in a simple table, whose last has no end", async () => {
    expect(await fixed(lines("======  ===", "shoort  lng", "lng     a", "======  ==="))).toBe(
      lines("======  ===", "short   long", "long    a", "======  ==="),
    );
    expect(await fixed(lines("===  =", "lng  a", "b    c", "===  ="))).toBe(
      lines("====  =", "long  a", "b     c", "====  ="),
    );
  });
});

describe("a link's text", () => {
  it("is changed if nothing else knows the link by it", async () => {
    expect(await holds("See `a lng way <x>`_ and `a lng road <y>`__.\n")).toEqual([undefined, undefined]);
  });

  it.each([
    ["is referred to", "See `a lng way <x>`_.\n\nTake `A lng\nway`_ again.\n"],
    ["is a target's target", "See `a lng way <x>`_.\n\n.. _road: `a lng way`_\n"],
    ["would be another's", "See `a lng way <x>`_ and `a long way <y>`_.\n"],
    ["is in a cell", "==  ==\na   `a lng way <x>`_\n==  ==\n\n`a lng way`_\n"],
  ])("is only suggested if it %s", async (_, text) => {
    expect(await holds(text)).toEqual(["a link is known by these words"]);
  });
});

it.each([
  ["is referred to", "A lng way\n=========\n\nTake `a lng way`_.\n"],
  ["would be another's", "A lng way\n=========\n\nA long way\n==========\n"],
  ["is a label's too", ".. _a lng way:\n\nA lng way\n=========\n"],
])("only suggests a change to a title whose name %s", async (_, text) => {
  expect(await holds(text)).toEqual(["a link is known by these words"]);
});

it("refuses a change that would alter the structure, and keeps the others", async () => {
  const { text } = await rewritten(RST, "odd text\n\nA lng way.\n", { odd: "..", lng: "long" });
  expect(text).toBe("odd text\n\nA long way.\n");
});
