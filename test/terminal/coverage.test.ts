import { expect, it } from "vitest";
import { FIXED, makeFolder, TYPO } from "./command-line.js";

const CONFIG = ".github/proofpull.yml";
const notebook = (source) => JSON.stringify({ nbformat: 4, cells: [{ cell_type: "markdown", source }] });

it("says what it read by format, and names the documents that it cannot read", async () => {
  const folder = makeFolder({
    "a.md": FIXED,
    "b.ipynb": notebook(FIXED),
    "c.tex": TYPO,
    "d.tex": TYPO,
    "vendor/e.org": TYPO,
  });
  expect((await folder.run(["scan"])).stdout.trimEnd().split("\n")).toEqual([
    "No typos in 2 files.",
    "Read 1 Markdown file, 1 notebook file.",
    "Not read, as proofpull does not know the format: 2 LaTeX files (c.tex, …).",
  ]);
});

it("does not call a folder clean in which it read nothing", async () => {
  const folder = makeFolder({ "c.tex": TYPO });
  expect((await folder.run(["scan"])).stdout).toMatch(/^No documents to proofread\.\n.*1 LaTeX file/);
  expect((await folder.run(["scan", "--format", "jsonl"])).stderr).toContain("1 LaTeX file");
});

it("`formats` narrows what is read, and the summary says so", async () => {
  const folder = makeFolder({ [CONFIG]: "formats: [markdown]", "a.md": FIXED, "b.ipynb": notebook(TYPO) });
  const { code, stdout } = await folder.run(["scan"]);
  expect([code, stdout]).toEqual([0, expect.stringContaining("Left out 1 file: 1 turned off by `formats`.")]);
});

it("says which `include` matches nothing", async () => {
  const folder = makeFolder({ [CONFIG]: 'include: ["**/*.tex", "*.md"]', "a.md": FIXED, "c.tex": TYPO });
  expect((await folder.run(["scan"])).stderr).toBe(
    `proofpull: ${CONFIG}: \`**/*.tex\` under \`include\` matches no file of a format that is read\n`,
  );
});

it("reads standard input in the format of the file that it stands for", async () => {
  const args = ["scan", "--write", "--stdin-path", "a.ipynb", "-"];
  expect((await makeFolder().run(args, {}, { input: notebook(TYPO) })).stdout).toBe(notebook(FIXED));
});

it("with --ignore-unknown, takes any files that a hook gives it", async () => {
  const folder = makeFolder({ "a.md": TYPO, "b.csv": TYPO });
  expect(await folder.run(["scan", "--ignore-unknown", "b.csv"])).toMatchObject({ code: 0, stderr: "" });
  expect(await folder.run(["scan", "--ignore-unknown", "b.csv", "a.md"])).toMatchObject({ code: 1, stderr: "" });
});

it("says how to have comments read, and a flag overrules the config", async () => {
  const files = { "a.md": FIXED, "b.py": `# ${TYPO}` };
  expect(await makeFolder(files).run(["scan"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("The comments in 1 source file were not read; pass --comments to read them."),
  });
  const { code, stdout } = await makeFolder(files).run(["scan", "--comments"]);
  expect([code, stdout]).toEqual([1, expect.stringContaining("Read 1 Markdown file, 1 source file.")]);
  const asking = makeFolder({ ...files, [CONFIG]: "comments: true" });
  expect((await asking.run(["scan"])).code).toBe(1);
  expect((await asking.run(["scan", "--no-comments"])).code).toBe(0);
});
