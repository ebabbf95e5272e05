import { execFileSync } from "node:child_process";
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { patchOf } from "../../src/terminal/formats/patch.js";
import { writeInFolder } from "../../src/terminal/write-file.js";
import { CLI, cleanEnvironment, FIXED, makeFolder, TYPO } from "./command-line.js";

describe("--write", () => {
  it("swaps in a whole new file with the same mode, and leaves nothing else", async () => {
    const folder = makeFolder({ "site/a.md": TYPO });
    chmodSync(folder.path("site/a.md"), 0o750);
    linkSync(folder.path("site/a.md"), folder.path("old"));
    await folder.run(["scan", "--write", "site"]);
    expect([folder.read("site/a.md"), folder.read("old")]).toEqual([FIXED, TYPO]);
    expect(lstatSync(folder.path("site/a.md")).mode & 0o777).toBe(0o750);
    expect(readdirSync(folder.path("site"))).toEqual(["a.md"]);
  });

  it("follows no symbolic link, found or named", async () => {
    const folder = makeFolder({ "outside/a.md": TYPO, "site/own.md": TYPO });
    const links = { "link.md": "../outside/a.md", docs: "../outside", loop: ".", "broken.md": "nowhere" };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, folder.path(`site/${name}`));
    const { code, stderr } = await folder.run(["scan", "--write", "site", "site/link.md", "site/broken.md"]);
    expect([code, folder.read("outside/a.md"), folder.read("site/own.md")]).toEqual([0, TYPO, FIXED]);
    expect(lstatSync(folder.path("site/link.md")).isSymbolicLink()).toBe(true);
    expect(stderr).toContain("skipped site/link.md: it is a symbolic link");
  });

  it("refuses a link that appears after the scan", () => {
    const folder = makeFolder({ "outside/a.md": TYPO, "site/own.md": TYPO });
    symlinkSync("../outside", folder.path("site/docs"));
    symlinkSync("../outside/a.md", folder.path("site/a.md"));
    for (const path of ["docs/a.md", "a.md"]) {
      expect(() => writeInFolder(folder.path("site"), path, FIXED)).toThrow("symbolic link");
    }
    expect(folder.read("outside/a.md")).toBe(TYPO);
  });
});

describe("--diff", () => {
  const filesWith = (sentence: string): Record<string, Buffer> => ({
    "docs/with space.md": Buffer.from(`# Mail\n\n${sentence}`),
    'odd "näme".md': Buffer.from(sentence),
    "crlf.md": Buffer.from(`# Mail\r\n\r\n${sentence.trim()}\r\n`),
    "unended.md": Buffer.from(`\ufeff${sentence.trim()}`),
    "legacy.md": Buffer.from(`The café is closed. ${sentence}`, "latin1"),
    "utf16.md": Buffer.from(`\ufeff${sentence}`, "utf16le"),
  });

  it.each([
    ["the current folder", () => "."],
    ["an absolute path", (root: string) => root],
  ])("is a patch that git applies, for %s", (_, argument) => {
    const folder = makeFolder(filesWith(TYPO));
    folder.git(["init"]);
    const pipeline = '"$0" "$1" scan --diff "$2" | git apply';
    const args = ["-c", pipeline, process.execPath, CLI, argument(folder.root)];
    execFileSync("sh", args, { cwd: folder.root, env: cleanEnvironment(), stdio: "pipe" });
    for (const [name, bytes] of Object.entries(filesWith(FIXED)))
      expect(readFileSync(folder.path(name))).toEqual(bytes);
  });

  it("changes no file", async () => {
    const folder = makeFolder({ "site/a.md": TYPO });
    const stdout = `--- a/site/a.md\n+++ b/site/a.md\n@@ -1,1 +1,1 @@\n-${TYPO}+${FIXED}`;
    expect(await folder.run(["scan", "--diff", "site"])).toEqual({ code: 1, stdout, stderr: "" });
    expect(folder.read("site/a.md")).toBe(TYPO);
  });

  it("turns any text into its corrected form", () => {
    const folder = makeFolder();
    const texts = fc.array(fc.constantFrom("teh", "word", " ", "\n", "\r\n", "\r", "--- a", "\\", "é"), {
      size: "medium",
    });
    const property = fc.property(texts, (parts) => {
      const before = `teh${parts.join("")}`;
      const after = before.replaceAll("teh", "the");
      folder.write("a.md", before);
      folder.git(["apply"], patchOf("a.md", Buffer.from(before), Buffer.from(after)));
      expect(folder.read("a.md")).toBe(after);
    });
    fc.assert(property, { seed: 1, numRuns: 40, examples: [[Array(1100).fill("\nteh")]] });
  });
});
