import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { commandLikeLines, mentionsIn } from "../../src/pull-request/commands/command-line.js";
import { readCommands } from "../../src/pull-request/commands/comment.js";

describe("a comment's commands", () => {
  it.each([
    ["/ignore one two", { name: "ignore", words: ["one", "two"], org: false, save: false }],
    ["/IGNORE `one`,two , `three, four`.", { words: ["one", "two", "three", "four"] }],
    ['/ignore `the the` "it’s"', { words: ["the the", "it’s"] }],
    ["/ignore one --save —org", { words: ["one"], org: true, save: true }],
    ["Thanks!\r\n  /unignore naïve", { name: "unignore", words: ["naïve"] }],
    ["/fix alot -> `a lot`", { name: "fix", word: "alot", replacement: "a lot" }],
    ["> quoted\n\n/rescan", { name: "rescan" }],
    ["/unignore", { name: "unignore", words: [] }],
    [
      "/ignore **one**, 'two three' ‘it’s’ users' --save.",
      { words: ["one", "two three", "it’s", "users'"], save: true },
    ],
    ["/ignore one. Two is fine --org", { words: ["one"], hasRemark: true, org: true }],
    ["/ignore one - see <b> -x", { words: ["one"], hasRemark: true }],
    ["/ignore <b>", { name: "invalid", meant: "ignore" }],
    ["@Typo-Bot: list", { name: "list" }],
    ["/fix same same", { name: "invalid", meant: "fix" }],
    ["/rescan now", { name: "rescan" }],
    [`/ignore ${"a".repeat(65)}`, { name: "invalid", meant: "ignore" }],
    ["/rescan\n".repeat(101), { name: "invalid", meant: "rescan" }],
  ])("are read from case %#", (text, command) => {
    const commands = readCommands(text, "typo-bot[bot]");
    const withWords = commands.map((each) => ({
      ...each,
      words: "terms" in each && each.terms.map(({ text }) => text),
    }));
    expect(withWords).toMatchObject([command]);
  });

  it.each([
    "/ignored word",
    "/approve",
    "/list.md",
    "# /ignore a",
    "> - /ignore a",
    "- `/ignore a`",
    "@someone ignore a",
    "> /ignore a",
    "    /ignore a",
    "~~~\n/ignore a\n~~~",
    "```\n/ignore a",
    "`x\n/ignore a`",
    "<!--\n/ignore a\n-->",
    "<pre>\n\n/ignore a\n\n</pre>",
    "<blockquote>\n\n/ignore a",
  ])("are not found in %j", (text) => {
    expect(readCommands(text)).toEqual([]);
  });

  it("are never missed by the handlers' quick check, and never carry markup", () => {
    const piece = fc.constantFrom(
      "/ignore",
      "/fix",
      "@proofpull ignore",
      "- ",
      "'",
      " ",
      " ",
      "\n",
      "\r",
      "\ufeff",
      "`",
      ">",
      "<b>",
      "word",
      "@me",
      "--org",
      ",",
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        const commands = readCommands(pieces.join(""));
        expect(commands.length).toBeLessThanOrEqual(
          commandLikeLines(pieces.join("")).length || Math.min(1, mentionsIn(pieces.join("")).length),
        );
        expect(JSON.stringify(commands)).not.toMatch(/[<>`@]/);
      }),
      { seed: 3, numRuns: 500 },
    );
  });
});
