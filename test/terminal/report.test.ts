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

it("counts only the files that were asked for and read", async () => {
  const plan = "Start the zorblatt first.\n\nEach zorblatt will receive a queue.\n";
  const files = { "public/a.md": "We recieve StatsD mail.\n", "internal/plan.md": plan, "public/draft.md": plan };
  const folder = makeFolder({ ...files, ".git/HEAD": "", ".github/proofpull.yml": "exclude: [public/draft.md]\n" });
  const { stdout } = await folder.run(["report", "public", "--output", "-"]);
  const data = JSON.parse(/id="report-data"[^>]*>(.*?)<\/script>/s.exec(stdout)?.[1] ?? "");
  expect(data.unknownWords.map(({ word, uses }) => [word, uses])).toEqual([
    ["recieve", 1],
    ["statsd", 1],
  ]);
  expect(data.tiers.reduce((sum, { uses, words }) => sum + uses * words, 0)).toBe(4);
  expect(data.findings).toMatchObject([{ reason: "a known misspelling of `receive`" }]);
});
