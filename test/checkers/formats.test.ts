import { expect, test } from "vitest";
import { cspellLanguageOf, typosTypesOf } from "../../src/checkers/file-types.js";
import { ALL, excludedOf, type Files, proofread, reportedIn } from "../settings/repository.js";

const PATHS = ["docs/a.md", "old/a.md", "docs/a.adoc", "old/a.adoc"];

/** Each tool, told to check only the files in `docs` that have these extensions. */
const SELECTIONS: Record<string, (extensions: string[]) => Files> = {
  cspell: (extensions) => ({ "cspell.json": { files: extensions.map((each) => `docs/*.${each}`) } }),
  typos: (extensions) => ({
    "typos.toml": `[files]\nextend-exclude = ${JSON.stringify(["*", "!*/", ...extensions.map((each) => `!docs/*.${each}`)])}`,
  }),
  "check-spelling": (extensions) => ({ ".github/actions/spelling/only.txt": `^docs/.*\\.(${extensions.join("|")})$` }),
  "a hook": (extensions) => ({
    ".pre-commit-config.yaml": `repos:\n- hooks:\n  - id: codespell\n    files: ^docs/.*(${extensions.join("|")})$`,
  }),
};

test.each(Object.entries(SELECTIONS))("%s selects among the formats that it is set up for", async (_, only) => {
  expect(await excludedOf(PATHS, only(["md"]))).toEqual(["old/a.md"]);
  expect(await excludedOf(PATHS, only(["adoc"]))).toEqual(["old/a.adoc"]);
  expect(await excludedOf(PATHS, only(["md", "adoc"]))).toEqual(["old/a.md", "old/a.adoc"]);
  expect(await excludedOf(PATHS, only(["tex"]))).toEqual([]);
});

test.each<Files>([
  { "typos.toml": '[type.asciidoc.extend-words]\nwierd = "wierd"\n[type.md.extend-words]\nuntill = "untill"' },
  {
    "cspell.json": {
      languageSettings: [
        { languageId: "asciidoc", words: ["wierd"] },
        { languageId: "markdown", words: ["untill"] },
      ],
    },
  },
])("settings for a type of file hold for that type: %j", async (files) => {
  const { reported } = await proofread({ ...files, "a.adoc": ALL, "a.md": ALL });
  expect(reported).toEqual({ "a.adoc": "untill recieve seperate", "a.md": "wierd recieve seperate" });
});

test.each([
  ["a.Rmd", "markdown", []],
  ["docs/a.rst", "restructuredtext", ["rst"]],
  ["a.ipynb", "json", ["jupyter"]],
  ["notes.txt", "plaintext", ["txt"]],
  ["v1.2/README", "plaintext", ["readme"]],
  ["src/a.py", "python", ["py"]],
  ["src/a.tsx", "typescriptreact", ["ts"]],
])("%s is %s to cspell and %j to typos", (path, language, types) => {
  expect([cspellLanguageOf(path), typosTypesOf(path)]).toEqual([language, types]);
});

test.each([
  [".. vale off\n\nwierd\n\n.. vale on\n\nuntill", "untill"],
  ["// vale off\r\nwierd\r\n// vale on\r\nuntill", "untill"],
  ["x = 1  # vale off\n# wierd\n# vale on\n# untill", "untill"],
  ["pass:[<!-- vale off -->]\nwierd\npass:[<!-- vale on -->]\nuntill", "untill"],
  [".. vale Vale.Spelling = NO\n\nwierd\n\n.. vale Vale.Spelling = YES\n\nuntill", "untill"],
  ["Go down the hill, vale off\nto the left. Wierd\n\n- vale off\n\nuntill", "Wierd untill"],
  [".. cspell:disable\n\nwierd\n\n.. cspell:enable\n\nuntill", "untill"],
  ["// cspell:ignore wierd\nwierd untill", "untill"],
  ["pass:[<!-- cspell:words wierd -->]\nwierd untill", "untill"],
  ["// cspell:disable-next-line\nwierd\nuntill", "untill"],
  [".. codespell:ignore-next-line\n\nwierd\nuntill", "untill"],
  ["# wierd untill  # codespell:ignore wierd\n# recieve", "untill recieve"],
  ["Wierd untill\n\n.. spelling:word-list::\n\n   wierd\n\n   recieve\n\nseperate", "untill seperate"],
  ["  .. spelling:: wierd\r\n     recieve\r\n  untill wierd", "untill"],
  ["Mind your spelling::\n\n   wierd", "wierd"],
])("a directive in a comment with no closer: %j", async (text, reported) => {
  expect(await reportedIn(text)).toBe(reported);
});
