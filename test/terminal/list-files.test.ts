import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, it } from "vitest";
import { listFiles } from "../../src/terminal/list-files.js";
import { makeFolder } from "./command-line.js";

const filesAt = (paths: string[]) => Object.fromEntries(paths.map((path) => [path, "text"]));

it("lists what git lists, whatever the .gitignore files say", () => {
  const folder = makeFolder(filesAt(["a.md", "B.md", "docs/a.md", "docs/b.txt", "docs/out/a.md", "out/a.md"]));
  folder.git(["init"]);
  const pattern = fc.constantFrom("*", "*.md", "/a.md", "b.md", "out", "out/", "/out/*", "docs/out", "**/a.md", "*/");
  const lines = fc.array(fc.tuple(fc.constantFrom("", "!"), pattern), { maxLength: 4 });
  const gitignore = lines.map((list) => list.map((line) => line.join("")).join("\n"));
  const property = fc.property(gitignore, gitignore, (outer, inner) => {
    folder.write(".gitignore", outer);
    folder.write("docs/.gitignore", inner);
    const listed = folder.git(["ls-files", "--others", "--exclude-per-directory=.gitignore"]);
    expect(listFiles(folder.root).files).toEqual(listed.split("\n").filter(Boolean).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 100, examples: [["out", "!out"]] });
});

it("leaves out dependencies, submodules and what is not a regular file", () => {
  const folder = makeFolder(filesAt([".git/a.md", ".github/a.md", "node_modules/a.md", "sub/.git", "sub/a.md"]));
  execFileSync("mkfifo", [folder.path("pipe.md")]);
  expect(listFiles(folder.root).files).toEqual([".github/a.md"]);
});
