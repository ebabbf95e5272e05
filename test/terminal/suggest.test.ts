import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { CLI } from "./command-line.js";

const rows = (args, input = "") =>
  execFileSync(process.execPath, [CLI, "suggest", ...args], { input, encoding: "utf8" })
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t").slice(0, 2));

it("prints each word and then its corrections, from arguments or standard input", () => {
  const expected = [["recieve", "receive"], ["qqqqzzzzjjjj"], ["Wierd", "Weird"]];
  expect(rows(["recieve", "qqqqzzzzjjjj", "Wierd"])).toEqual(expected);
  expect(rows([], "recieve\r\n\nqqqqzzzzjjjj Wierd")).toEqual(expected);
});
