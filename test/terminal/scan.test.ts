import { spawn } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { knownRealWordPlaces } from "../../src/proofread/places/real-words.js";
import { indexRepository } from "../../src/scan/index-repository.js";
import { MAX_FINDINGS_PER_FILE } from "../../src/scan/limits.js";
import { SecondCore } from "../../src/terminal/scan/second-core.js";
import { scanFolders } from "../../src/terminal/scan-folders.js";
import { memorySource } from "../scan/memory-source.js";
import { CLI, cleanEnvironment, FIXED, makeFolder, TYPO } from "./command-line.js";

const pathsOf = (findings: { path: string }[]) => findings.map(({ path }) => path);

describe("exit codes", () => {
  it("is 1 while a fix is left to make, and 0 once it is made", async () => {
    const folder = makeFolder({ "README.md": TYPO });
    expect(await folder.run(["scan", "."])).toMatchObject({ code: 1, stderr: "" });
    expect(folder.read("README.md")).toBe(TYPO);
    expect(await folder.run(["scan", ".", "--write"])).toMatchObject({ code: 0, stderr: "" });
    expect(folder.read("README.md")).toBe(FIXED);
    expect(await folder.run(["scan", "."])).toEqual({
      code: 0,
      stdout: "No typos in 1 file.\nRead 1 Markdown file.\n",
      stderr: "",
    });
  });

  it("is 1 after --write if a file has more fixes than one scan makes", async () => {
    const folder = makeFolder({ "a.md": `${TYPO}\n`.repeat(MAX_FINDINGS_PER_FILE + 1) });
    const args = ["scan", "--write", "--format=plain", "."];
    expect(await folder.run(args)).toMatchObject({ code: 1, stderr: expect.stringContaining("part of a.md") });
    expect(await folder.run(args)).toMatchObject({ code: 0, stderr: "" });
    expect(folder.read("a.md")).not.toContain("recieve");
  });

  it("is 0 for suggestions, which --write leaves alone", async () => {
    const folder = makeFolder({ "CHANGELOG.md": TYPO });
    const { code, stdout } = await folder.run(["scan", "--write", "."]);
    expect([code, folder.read("CHANGELOG.md")]).toEqual([0, TYPO]);
    expect(stdout).toContain("1 suggestion in 1 of 1 file.");
  });

  it.each([
    [[".", "missing"], "cannot read missing: no such file or directory"],
    [["notes.csv"], "notes.csv is not a kind of file that proofpull reads"],
    [[".", "--format", "xml"], "Allowed choices are pretty, plain, jsonl, github, sarif"],
    [[".", "--rules", "speling"], "The rules are spelling, "],
    [[".", "--judge"], "PROOFPULL_JUDGE_URL"],
    [["-", "."], "it takes no other path"],
    [["--stdin-path", "a.md"], "--stdin-path needs -"],
  ])("is 2, with one line and no write, for %j", async (args, message) => {
    const folder = makeFolder({ "README.md": TYPO, "notes.csv": TYPO });
    const { code, stdout, stderr } = await folder.run(["scan", "--write", ...args]);
    expect([code, stdout, folder.read("README.md")]).toEqual([2, "", TYPO]);
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(message)]);
  });

  it("is 2 for a bad config, which is named with its folder", async () => {
    const folder = makeFolder({ "a/README.md": TYPO, "b/.github/proofpull.yml": "enabled: perhaps\n" });
    const { code, stderr } = await folder.run(["scan", "--write", "a", "b"]);
    expect([code, folder.read("a/README.md")]).toEqual([2, TYPO]);
    expect(stderr).toContain("b/.github/proofpull.yml:1: ");
  });

  it("is kept, quietly, when the reader leaves early", async () => {
    const { root } = makeFolder({ "README.md": TYPO });
    const child = spawn(process.execPath, [CLI, "scan", root], { env: cleanEnvironment() });
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [1, null]]);
  });
});

describe("what is scanned", () => {
  it("reports a file once, however often it is named", async () => {
    const folder = makeFolder({ "docs/a.md": TYPO });
    expect(pathsOf(await folder.findings(["docs", ".", "./", "docs/a.md"]))).toEqual(["docs/a.md"]);
  });

  it("obeys .gitignore, except for a file that is named", async () => {
    const folder = makeFolder({ ".gitignore": "drafts/\n", "drafts/a.md": TYPO, "b.md": TYPO });
    expect(pathsOf(await folder.findings(["."]))).toEqual(["b.md"]);
    expect(pathsOf(await folder.findings(["drafts/a.md"]))).toEqual(["drafts/a.md"]);
  });

  it("judges a single file with its repository's config", async () => {
    const folder = makeFolder({
      "site/.github/proofpull.yml": "words: [recieve]\n",
      "site/docs/a.md": `${TYPO}Keep a seperate copy of it.\n`,
      "site/docs/b.md": "Keep a seperate copy of it.\n",
    });
    expect(await folder.findings(["site/docs/a.md"])).toMatchObject([{ path: "site/docs/a.md", word: "seperate" }]);
  });

  it("judges a single file with its repository's words", async () => {
    const page = "The report is sent to the admimistrator of the project every week.\n";
    const others = ["Each admimistrator runs alone.", "Stop one admimistrator first.", "Our admimistrator sleeps."];
    const folder = makeFolder({ "alone/.git/HEAD": "", "alone/a.md": page, "team/.git/HEAD": "", "team/a.md": page });
    for (const [index, sentence] of [...others, "Any admimistrator can wait.", "No admimistrator fails."].entries()) {
      folder.write(`team/docs/${index}.md`, `${sentence} It is part of the system that we use.\n`);
    }
    expect(await folder.findings(["alone/a.md"])).toMatchObject([{ action: "fix" }]);
    expect(await folder.findings(["team/a.md"])).not.toMatchObject([{ action: "fix" }]);
  });

  it("names a file that is past a limit, and goes on", async () => {
    const folder = makeFolder({ "huge.md": TYPO.repeat(120_000), "small.md": TYPO });
    const { code, stderr } = await folder.run(["scan", "--write", "."]);
    expect([code, folder.read("small.md")]).toEqual([0, FIXED]);
    expect(stderr).toContain("skipped huge.md (too-large)");
  });

  it.each([
    [[], ["spelling", "repeated-word"]],
    [["--rules", "repeated-word,article"], ["repeated-word"]],
    [["--disable", "repeated-word"], ["spelling"]],
    [["--rules=article", "--enable=spelling"], ["spelling"]],
  ])("with %j runs %j", async (flags, rules) => {
    const folder = makeFolder({ "a.md": `${TYPO}Copy the the file to the server.\n` });
    expect((await folder.findings([".", ...flags])).map(({ rule }) => rule)).toEqual(rules);
  });
});

it("scanFolders gives what jsonl prints", async () => {
  const folder = makeFolder({ "docs/a.md": TYPO });
  const findings = await scanFolders([folder.root]);
  expect(findings).toMatchObject([{ path: folder.path("docs/a.md"), replacement: "receive" }]);
  expect(findings).toEqual(await folder.findings([folder.root]));
  await expect(scanFolders([folder.path("missing")])).rejects.toThrow("no such file");
});

it("shows an example in the help of every command", async () => {
  const { run } = makeFolder();
  const check = async (command: string[]): Promise<number> => {
    const { code, stdout } = await run([...command, "--help"]);
    expect(code).toBe(0);
    expect(stdout.split("Examples:")[1], command.join(" ")).toContain(["proofpull", ...command].join(" "));
    const names =
      stdout
        .split("Commands:")[1]
        ?.split("\n\n")[0]
        ?.match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
    let checked = 1;
    for (const name of names) checked += await check([...command, name]);
    return checked;
  };
  expect(await check([])).toBeGreaterThan(3);
});

it("finds the same with a second thread as without", async () => {
  const lines = ["The tool is build on top of it", "Open the the door", "It takes a hour", "You will recieve it"];
  const page = (number) =>
    Array.from({ length: 12 }, (_, at) => `${lines[at % 4]} for parcel ${number}-${at}.`).join("\n\n");
  const files = Array.from({ length: 140 }, (_, number) => [
    `${number < 120 ? "one" : "two"}/${number}.md`,
    page(number),
  ]);
  const { findings, path } = makeFolder(Object.fromEntries(files));
  const inThisThread = await scanFolders([path("one"), path("two")]);
  expect(new Set(inThisThread.map(({ rule }) => rule)).size).toBe(4);
  expect(await findings(["--no-cache", path("one"), path("two")])).toEqual(inThisThread);
});

it.skipIf(availableParallelism() < 2)("takes a large repository's places from the second thread", async () => {
  const files = Array.from({ length: 120 }, (_, number) => [`${number}.md`, `Open the the door to room ${number}.`]);
  const core = new SecondCore();
  onTestFinished(() => core.stop());
  const ahead = core.follow();
  const index = await indexRepository(memorySource(Object.fromEntries(files)), { onGrown: ahead.grown });
  await ahead.finish(index);
  expect(knownRealWordPlaces(index).get(119)).toMatchObject([{ passage: 119, sign: "doubled-word" }]);
});
