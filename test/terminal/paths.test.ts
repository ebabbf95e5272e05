import { symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { FIXED, makeFolder, TYPO } from "./command-line.js";

const OTHER = "Keep a seperate copy of the key.\n";
const CSPELL = JSON.stringify({ words: ["seperate"], ignorePaths: ["docs/old"] });
const PAGES = { "cspell.json": CSPELL, "README.md": TYPO, "docs/a.md": TYPO + OTHER, "docs/old/b.md": TYPO };
const CHECKOUT = { ...PAGES, ".git/HEAD": "" };
const placesOf = (findings) => findings.map(({ path, word }) => `${path} ${word}`);

describe("a folder inside a repository", () => {
  it.each([
    ["from the root", CHECKOUT, "", ["docs"]],
    ["from itself, with no path", CHECKOUT, "docs", []],
    ["below a folder that only has a checker's config", PAGES, "", ["docs"]],
  ])("has the repository's settings, %s", async (_, files, from, paths) => {
    const folder = makeFolder(files);
    expect(await folder.run(["scan", "--write", ...paths], {}, { from })).toMatchObject({ code: 0, stderr: "" });
    expect(["README.md", "docs/a.md", "docs/old/b.md"].map(folder.read)).toEqual([TYPO, FIXED + OTHER, TYPO]);
  });

  it("is reported as it was named, through a link or though git ignores it", async () => {
    const folder = makeFolder({ ...CHECKOUT, ".gitignore": "out/\n", "out/c.md": TYPO + OTHER });
    symlinkSync(folder.path("docs"), folder.path("link"));
    expect(placesOf(await folder.findings(["link", "docs/old", "out"]))).toEqual([
      "link/a.md recieve",
      "out/c.md recieve",
    ]);
  });

  it("keeps to itself if it is a repository too", async () => {
    const folder = makeFolder({ ...CHECKOUT, "docs/.git": "gitdir: elsewhere" });
    expect(placesOf(await folder.findings(["docs"]))).toEqual([
      "docs/a.md recieve",
      "docs/a.md seperate",
      "docs/old/b.md recieve",
    ]);
  });

  it("has paths from the checkout's root in the formats for GitHub", async () => {
    const { run } = makeFolder(CHECKOUT);
    expect((await run(["scan", "-f", "github"], {}, { from: "docs" })).stdout).toMatch(
      /^::error file=docs\/a\.md,.+::docs\/a\.md:1:10: "recieve"/,
    );
    expect((await run(["scan", "-f", "sarif", "a.md"], {}, { from: "docs" })).stdout).toContain('"uri":"docs/a.md"');
  });
});

describe("what is left out", () => {
  it.each([
    [["old"], ["site/a.md"]],
    [["/a.md", "site/old/b.md"], ["site/old/c.md"]],
    [["*.md", "!c.md"], ["site/old/c.md"]],
  ])("--exclude %j", async (globs, paths) => {
    const folder = makeFolder({ "site/a.md": TYPO, "site/old/b.md": TYPO, "site/old/c.md": TYPO });
    const findings = await folder.findings(["site", ...globs.map((glob) => `--exclude=${glob}`)]);
    expect(findings.map(({ path }) => path)).toEqual(paths);
  });

  it("is counted in the summary, by reason", async () => {
    const folder = makeFolder({ ...CHECKOUT, "README.md": FIXED, "vendor/a.md": TYPO, "vendor/b.md": TYPO });
    expect((await folder.run(["scan", "--exclude", "/docs/a.md"])).stdout).toBe(
      "No typos in 1 file.\nLeft out 4 files: 2 vendored, 1 excluded by --exclude, 1 excluded by cspell.json.\nRead 1 Markdown file.\n",
    );
  });

  it("is told in every format when it is everything", async () => {
    const { run } = makeFolder(CHECKOUT);
    const line = "Nothing was proofread. Left out 1 file: 1 excluded by cspell.json.\n";
    expect(await run(["scan", "docs/old"])).toEqual({ code: 0, stdout: line, stderr: "" });
    expect(await run(["scan", "-f", "jsonl", "docs/old"])).toEqual({
      code: 0,
      stdout: "",
      stderr: `proofpull: ${line}`,
    });
  });
});

describe("standard input", () => {
  const input = TYPO + OTHER;

  it("has the words of the repository around it, whichever files that selects", async () => {
    const { run } = makeFolder({ ...CHECKOUT, ".github/proofpull.yml": "include: [docs]" });
    const { code, stdout } = await run(["scan", "-f", "plain", "-"], {}, { input });
    expect([code, stdout]).toEqual([1, expect.stringMatching(/^-:1:10: "recieve"[^\n]+\n$/)]);
  });

  it.each([
    [[], FIXED + OTHER],
    [["--stdin-path", "docs/a.md"], FIXED + OTHER],
    [["--stdin-path", "docs/old/new/c.md"], input],
  ])("comes out of --write %j with its fixes, and no file changes", async (flags, stdout) => {
    const folder = makeFolder(CHECKOUT);
    expect(await folder.run(["scan", "--write", ...flags, "-"], {}, { input })).toMatchObject({ code: 0, stdout });
    expect(Object.keys(CHECKOUT).map(folder.read)).toEqual(Object.values(CHECKOUT));
  });
});
