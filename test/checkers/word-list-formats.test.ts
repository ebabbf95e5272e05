import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadSettings } from "../../src/settings/load.js";
import { decode, encode } from "../../src/text/encoding.js";
import { type Files, repository } from "../settings/repository.js";
import { findWordList } from "./first-word-list.js";

type Write = (words: string[]) => string;
const each = (words: string[], line: (word: string) => string, joint = "\n") => words.map(line).join(joint);
const quoted = (word: string) => `"${word}"`;
const key = (word: string) => (/^[\w-]+$/.test(word) ? word : quoted(word));
const wordLines: Write = (words) => `# Our terms\n${words.join("\n")}\n`;

/** A name, the list's path, the file for some words, and the configs that point to it. */
const FORMATS: [string, string, Write, Files?][] = [
  ["our config", ".github/proofpull.yml", (w) => `# Ours\nwords:\n${each(w, (x) => `  - "${x}"`)}\ndraft: true\n`],
  ["cspell, one line", "cspell.json", (w) => `{"version": "0.2", "words": [${each(w, quoted, ", ")}]}`],
  [
    "cspell, with comments",
    ".cspell.jsonc",
    (w) => `// Top\n{\n\t"words": [\n\t\t/* ours */\n${each(w, (x) => `\t\t"${x}",`)}\n\t], // end\n}\n`,
  ],
  ["package.json", "package.json", (words) => JSON.stringify({ name: "x", cspell: { words }, words: 1 }, null, 2)],
  ["editor settings", ".vscode/settings.json", (words) => JSON.stringify({ "cSpell.words": words }, null, 4)],
  ["cspell, block YAML", "cspell.yaml", (w) => `---\nwords:\n${each(w, (x) => `-   "${x}"`)}\n\n# End\nlanguage: en`],
  ["cspell, flow YAML", "cspell.yml", (w) => `words: [ ${each(w, quoted, ", ")} ] # ours\n`],
  ["cspell, TOML", "cspell.config.toml", (w) => `words = [\n${each(w, (x) => `  "${x}"`, ",\n")}\n]\n[x]\nwords = 1\n`],
  [
    "cspell dictionary",
    "terms.txt",
    wordLines,
    { "cspell.json": { dictionaries: ["t"], dictionaryDefinitions: [{ name: "t", path: "terms.txt" }] } },
  ],
  [
    "typos",
    "_typos.toml",
    (w) => `[default.extend-words] # ours\n${each(w, (x) => `${key(x)} = "${x}"`)}\n\n[files]\n`,
  ],
  [
    "typos, dotted keys",
    "Cargo.toml",
    (w) => {
      const pairs = each(w, (x) => `default.extend-words.${key(x)} = "${x}"`);
      return `[package.metadata.typos]\n${pairs}\n`;
    },
  ],
  ["codespell, INI", ".codespellrc", (w) => `[codespell]\n; ours\nignore-words-list = ${w.join(",")}\nskip = *.po\n`],
  ["codespell, INI lines", "setup.cfg", (w) => `[codespell]\nignore-words-list =\n  ${w.join(",\n  ")}\n[flake8]\n`],
  ["codespell, string", "pyproject.toml", (w) => `[tool.codespell]\nignore-words-list = "${w.join(",")}" # ours\n`],
  ["codespell, array", "pyproject.toml", (w) => `[tool.codespell]\nignore-words-list = [${each(w, quoted, ", ")}]\n`],
  ["codespell, file", "ok.txt", wordLines, { ".codespellrc": "[codespell]\nignore-words = ok.txt\n" }],
  ["Vale", "s/config/vocabularies/T/accept.txt", wordLines, { ".vale.ini": "StylesPath = s\nVocab = T\n" }],
  ["check-spelling", ".github/actions/spelling/allow.txt", (w) => w.join("\n")],
  ["markdown-spellcheck", ".spelling", (w) => `${wordLines(w)} - README.md\nzz\naa\n`],
  ["pyspelling", "w.txt", wordLines, { ".pyspelling.yml": "matrix:\n- dictionary:\n    wordlists: [w.txt]\n" }],
];

const word = fc.oneof(
  fc.stringMatching(/^[a-z]{1,6}$/),
  fc.constantFrom("null", "no", "true", "404", "o'clock", "café", "pre-load", "ad hoc", "__proto__"),
);
const words = fc.uniqueArray(word, { minLength: 2, maxLength: 8 });
const storage = fc.record({
  newline: fc.constantFrom("\n", "\r\n"),
  encoding: fc.constantFrom("utf8" as const, "utf16le" as const),
  hasMark: fc.boolean(),
});
const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "");
const inOrder = (list: string[]) => [...new Set(list)].sort((a, b) => (plain(a) < plain(b) ? -1 : 1));
const RUNS = { seed: 7, numRuns: 25 };

describe.each(FORMATS)("%s", (name, path, write, configs = {}) => {
  test("any change gives the file that the new words would have had", async () => {
    await fc.assert(
      fc.asyncProperty(words, fc.array(word), fc.array(word), storage, async (listed, add, doomed, how) => {
        const stored = (list: string[]) => encode({ ...how, text: write(list).replaceAll("\n", how.newline) });
        // TOML forbids a repeated key.
        const repeated = name.startsWith("typos") ? [] : listed.slice(0, 2);
        const remove = [...doomed, ...listed.slice(2, 4)].filter((x) => x !== listed[0]);
        const list = await findWordList(repository({ ...configs, [path]: stored([...listed, ...repeated]) }));
        const expected = stored(inOrder([...listed.filter((x) => !remove.includes(x)), ...add]));
        const result = list.update({ add, remove, sort: true });
        expect(list.path).toBe(path);
        expect(decode(result)).toEqual(decode(expected));
        expect(list.update({ sort: true }, result)).toEqual(result);
      }),
      RUNS,
    );
  });

  test("a list that is out of order keeps its order, and gains its words last", async () => {
    await fc.assert(
      fc.asyncProperty(words, words, async (some, add) => {
        const listed = ["zzzz", ...some.filter((x) => x !== "zzzz")];
        const list = await findWordList(repository({ ...configs, [path]: write(listed) }));
        expect(Buffer.from(list.update({ add })).toString()).toBe(write([...new Set([...listed, ...add])]));
      }),
      RUNS,
    );
  });

  test("an emptied list takes words again, and the scan then allows just those", async () => {
    await fc.assert(
      fc.asyncProperty(words, words, async (listed, add) => {
        const list = await findWordList(repository({ ...configs, [path]: write(listed) }));
        const refilled = list.update({ add }, list.update({ remove: listed }));
        const file = (await loadSettings(repository({ ...configs, [path]: refilled }))).forFile("guide.md");
        expect([...listed, ...add].filter((x) => file.allows(x) !== add.includes(x))).toEqual([]);
      }),
      RUNS,
    );
  });
});

test("however comments and empty lines are strewn, none is lost and one sort is enough", async () => {
  const line = fc.oneof(
    word,
    word,
    fc.constant(""),
    word.map((x) => `# ${x}`),
    word.map((x) => `${x} # on ${x}`),
  );
  const commentsIn = (text: string) => new Set(text.match(/#[^#\n]*[^#\s]/g));
  await fc.assert(
    fc.asyncProperty(fc.array(line, { maxLength: 20, size: "max" }), fc.array(word), async (lines, add) => {
      const text = `${lines.join("\n")}\n`;
      const open = (content: Files[string]) => findWordList(repository({ ".wordlist.txt": content }));
      const list = await open(text);
      const result = Buffer.from(list.update({ add, sort: true }));
      const reopened = await open(result);
      expect(commentsIn(result.toString().replace("# Other words", ""))).toEqual(commentsIn(text));
      // Without sorting, every old line stays, in its order.
      const rest = [...lines];
      for (const line of Buffer.from(list.update({ add })).toString().split("\n")) if (line === rest[0]) rest.shift();
      expect(rest).toEqual([]);
      expect(reopened.words.toSorted()).toEqual([...new Set([...list.words, ...add])].sort());
      expect(reopened.update({ sort: true })).toEqual(result);
    }),
    { seed: 7, numRuns: 500 },
  );
});
