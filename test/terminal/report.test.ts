import { expect, it } from "vitest";
import { makeFolder, TYPO } from "./command-line.js";

it("prints the page for --output -", async () => {
  const { code, stdout } = await makeFolder({ "a.md": TYPO }).run(["report", ".", "--output", "-"]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^<!doctype html>.+"recieve".+<\/html>\n$/s)]);
});

it.each([
  ["a.md", "will not be written to a.md"],
  ["missing/a.html", "cannot write missing/a.html: no such file or directory"],
])("refuses to write to %s", async (output, message) => {
  const folder = makeFolder({ "a.md": TYPO });
  const { code, stderr } = await folder.run(["report", ".", "--output", output]);
  expect([code, stderr, folder.read("a.md")]).toEqual([2, expect.stringContaining(message), TYPO]);
});
