import { createRequire } from "node:module";
import { stripVTControlCharacters } from "node:util";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { describe, expect, it } from "vitest";
import { makeFolder, TYPO } from "./command-line.js";
import { hasPseudoTerminal, inTerminal } from "./pseudo-terminal.js";

const ESCAPE = "\x1b";
const WIDE = "# Mail\n\nSoon 🎉 you will recieve a letter from the office.\n";

async function printed(format: string, files: Record<string, string>, ...flags: string[]): Promise<string> {
  return (await makeFolder(files).run(["scan", "--format", format, ...flags, "."])).stdout;
}

it("jsonl has the promised fields, and counts columns in code points", async () => {
  expect(await makeFolder({ "site/docs/a.md": WIDE }).findings(["site"])).toEqual([
    {
      path: "site/docs/a.md",
      line: 3,
      column: 17,
      word: "recieve",
      replacement: "receive",
      action: "fix",
      rule: "spelling",
      confidence: expect.any(Number),
      suggestions: expect.arrayContaining(["receive"]),
      reason: expect.any(String),
    },
  ]);
});

it("pretty shows the place, the change, the sentence and what to do next", async () => {
  expect((await printed("pretty", { "a.md": WIDE })).split("\n")).toEqual([
    "a.md",
    expect.stringMatching(/^ {2}3:17 {2}fix +recieve → receive .+ \[spelling\]$/),
    "        │ Soon 🎉 you will recieve a letter from the office.",
    "",
    "1 fix to make in 1 of 1 file.",
    "Read 1 Markdown file.",
    "Make the fixes with `proofpull scan --write`.",
    "",
  ]);
});

it("plain is path:line:column: message", async () => {
  expect(await printed("plain", { "a.md": WIDE })).toMatch(/^a\.md:3:17: "recieve" should be "receive": .+\n$/);
  expect(await printed("plain", { "a.md": WIDE }, "--write")).toContain('"recieve" was changed to "receive"');
});

it("github escapes a path, so that it cannot start a command of its own", async () => {
  const lines = (await printed("github", { "CHANGELOG.md": TYPO, "a,b\n::stop 5%.md": TYPO })).trimEnd().split("\n");
  expect(lines).toEqual([
    expect.stringMatching(
      /^::warning file=CHANGELOG\.md,line=1,col=10,endColumn=16,title=.+::CHANGELOG\.md:1:10: "recieve" may be/,
    ),
    expect.stringMatching(/^::error file=a%2Cb%0A%3A%3Astop 5%25\.md,line=1,/),
  ]);
});

describe("sarif", () => {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const { $schema: _, id: __, ...rules } = schema;
  const validate = addFormats.default(new Ajv({ strict: false, unicodeRegExp: false })).compile(rules);
  const runOf = async (files: Record<string, string>) => {
    const log = JSON.parse(await printed("sarif", files));
    expect(validate(log) || validate.errors).toBe(true);
    expect(validate({ ...log, version: "1" })).toBe(false);
    return log.runs[0];
  };

  it("is valid, and carries the place and the fix", async () => {
    const { results, tool } = await runOf({ "my notes#1.md": WIDE });
    const region = { startLine: 3, startColumn: 17, endLine: 3, endColumn: 24 };
    const replacements = [{ deletedRegion: region, insertedContent: { text: "receive" } }];
    expect(results).toMatchObject([
      {
        level: "error",
        locations: [{ physicalLocation: { artifactLocation: { uri: "my%20notes%231.md" }, region } }],
        fixes: [{ artifactChanges: [{ replacements }] }],
      },
    ]);
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe("spelling");
  });

  it("tells findings apart by fingerprints that outlast an edit elsewhere", async () => {
    const printsOf = async (text: string) =>
      (await runOf({ "a.md": text })).results.map((result) => result.partialFingerprints.primaryLocationLineHash);
    const before = await printsOf(`${TYPO}\n${TYPO}`);
    expect(new Set(before).size).toBe(2);
    expect(await printsOf(`# A new heading\n\n${TYPO}\nMore.\n\n${TYPO}`)).toEqual(before);
  });

  it("keeps to the 5,000 results that GitHub takes, fixes first, and says so", async () => {
    const many = `${TYPO}\n`.repeat(1700);
    const { results, invocations } = await runOf({ "CHANGELOG.md": many, "a.md": many, "b.md": many });
    expect([results.length, results.filter(({ level }) => level === "error").length]).toEqual([5000, 3400]);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toContain("5,100 findings");
  });

  it("is valid with no findings", async () => {
    expect((await runOf({})).results).toEqual([]);
  });
});

it.each(["pretty", "plain", "jsonl", "github", "sarif"])("%s passes on no escape sequence", async (format) => {
  const page = `You will recieve a letter ${ESCAPE}[2J from \u009b1m the \u202e office.\n`;
  const output = await printed(format, { [`a${ESCAPE}[31m.md`]: page });
  expect(output).toContain("recieve");
  expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

describe("colour", () => {
  it("reaches a pipe only when forced", async () => {
    const { run } = makeFolder({ "a.md": TYPO });
    const piped = (await run(["scan", "."], { CI: "true" })).stdout;
    const forced = (await run(["scan", "."], { FORCE_COLOR: "1" })).stdout;
    expect(forced).toContain(ESCAPE);
    expect(stripVTControlCharacters(forced)).toBe(piped);
  });

  it.skipIf(!hasPseudoTerminal)("reaches a terminal unless NO_COLOR is set", async () => {
    const { root } = makeFolder({ "a.md": TYPO });
    expect((await inTerminal(root, ["scan", "."]).ended).screen).toContain(`${ESCAPE}[31m`);
    const { screen } = await inTerminal(root, ["scan", "."], { NO_COLOR: "1" }).ended;
    expect(screen).toContain("recieve → receive");
    expect(screen).not.toMatch(/\[\d+m/);
  });
});
