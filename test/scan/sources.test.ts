import { describe, expect, it, onTestFinished, vi } from "vitest";
import { TIME_LIMIT_MS } from "../../src/formats/comments/last-word/grammars.js";
import { scanned, summary } from "./memory-source.js";

const withComments = (files) => scanned(files, { comments: true });
const SENTENCE = "Each station has a seperate file.";
const FIX = "seperate→separate fix";

describe("what the code knows", () => {
  it("holds back a word that is a name anywhere in the code", async () => {
    const files = { "a.py": `# ${SENTENCE}\n`, "b.py": "seperate = 1\n" };
    expect(summary(await withComments({ "a.py": files["a.py"] }))).toEqual([`a.py ${FIX}`]);
    expect((await withComments(files)).findings.filter(({ action }) => action === "fix")).toEqual([]);
  });

  it("holds back a name in mixed case, though the documents often have a word like it", async () => {
    const uses = ["Start", "We like", "Ask", "They wrote", "Now stop", "Then install", "Always update", "Restart"];
    const files = {
      "a.md": uses
        .map((use, at) => `${use} TideGauge ${"on in at by for with after before".split(" ")[at]} it.`)
        .join("\n\n"),
      "b.go": "package b\n\n// You can start TideGuage with the default settings.\n",
    };
    expect(summary(await withComments(files))).toEqual(["b.go TideGuage→TideGauge fix"]);
    const { findings } = await withComments({ ...files, "c.go": "package b\n\ntype TideGuage struct{}\n" });
    expect(findings).toMatchObject([{ action: "suggest", reason: expect.stringContaining("the code has a name") }]);
  });

  it("holds back a document's quotation of a message, and fixes the word elsewhere", async () => {
    const files = {
      "a.md": "It stops if it could not recieve the whole parcel in time.\n\nYou will recieve a reply.\n",
      "b.go": 'package b\n\nvar failure = "could not recieve the whole parcel"\n',
    };
    const { findings } = await withComments(files);
    expect(findings).toMatchObject([
      { line: 1, action: "suggest", reason: expect.stringContaining("the code has this message") },
      { line: 3, action: "fix" },
    ]);
    expect((await scanned(files)).findings).toMatchObject([{ action: "fix" }, { action: "fix" }]);
  });

  it.each([
    ["from depot.tool import greet\nprint(greet.__doc__)", ["fix", "suggest", "fix"]],
    ["from depot.tool import (\n    greet as hail,\n)\nprint(hail.__doc__)", ["fix", "suggest", "fix"]],
    ["import inspect, depot.tool\ninspect.getdoc(depot.tool.leave)", ["fix", "fix", "suggest"]],
    ["from depot import tool\nParser(description=tool.__doc__)", ["suggest", "fix", "fix"]],
    ["def wrap(greet):\n    return greet.__doc__", ["fix", "fix", "fix"]],
    ["from depot import tool\n# print(tool.__doc__)", ["fix", "fix", "fix"]],
  ])("holds back only the docstring that another file reads with %j", async (code, actions) => {
    const tool = `"""${SENTENCE}"""
def greet():
    """You will recieve a reply."""
def leave():
    """The error occured twice."""
# print(self.__doc__)
`;
    for (const path of ["depot/tool.py", "depot/tool/__init__.py"]) {
      const { findings } = await withComments({ [path]: tool, "main.py": `${code}\n` });
      expect(findings.map(({ action }) => action)).toEqual(actions);
    }
  });

  it.each([
    ["string", 'const help = "https://example.com/guide#keep-seperate-files";\n'],
    ["comment", "// See docs/guide.md#keep-seperate-files\n"],
  ])("holds back a heading that a %s links to", async (_, code) => {
    const files = { "docs/guide.md": "# Keep seperate files\n", "a.js": code };
    expect((await withComments(files)).findings).toMatchObject([{ action: "suggest", heldBack: "linked-heading" }]);
    expect((await scanned(files)).findings).toMatchObject([{ action: "fix" }]);
  });
});

it("lets a comment be terse where a document may not be", async () => {
  const text = "Each reader with same address gets one letter.\n";
  expect(summary(await withComments({ "a.md": text, "a.rb": `# ${text}` }))).toEqual([
    expect.stringMatching(/^a\.md with same→with the same /),
  ]);
});

describe("a stated width", () => {
  const LONGER = "The error occured twice.";
  const actions = async (files) => (await withComments(files)).findings.map(({ action }) => action);

  it.each([
    ["a.py", "#", "pyproject.toml", (n) => `[tool.ruff]\nline-length = ${n}\n`],
    ["a.py", "#", "setup.cfg", (n) => `[flake8]\nmax-line-length=${n}\n`],
    ["a.ts", "//", ".prettierrc", (n) => `{ "printWidth": ${n} }`],
    ["a.js", "//", ".eslintrc.json", (n) => `{ "rules": { "max-len": ["error", { "code": ${n} }] } }`],
    ["a.rs", "//", "rustfmt.toml", (n) => `max_width = ${n}\n`],
    ["a.c", "//", ".clang-format", (n) => `ColumnLimit: ${n}\n`],
    ["a.rb", "#", ".rubocop.yml", (n) => `Layout/LineLength:\n  Enabled: true\n  Max: ${n}\n`],
    ["a.go", "//", ".golangci.yml", (n) => `lll:\n  line-length: ${n}\n`],
    ["a.swift", "//", ".swiftlint.yml", (n) => `line_length: ${n}\n`],
    ["a.yml", "#", ".yamllint", (n) => `rules:\n  line-length:\n    max: ${n}\n`],
    ["A.java", "//", "checkstyle.xml", (n) => `<module name="LineLength"><property name="max" value="${n}"/></module>`],
    ["a.kt", "//", "detekt.yml", (n) => `MaxLineLength:\n  maxLineLength: ${n}\n`],
    ["src/a.sh", "#", ".editorconfig", (n) => `[*]\nmax_line_length = 200\n\n[*.sh]\nmax_line_length = ${n}\n`],
  ])("of %s with %s in %s makes a suggestion of a fix that would pass it", async (path, mark, config, stating) => {
    const line = `${mark} ${LONGER}`;
    expect(await actions({ [path]: `${line}\n`, [config]: stating(line.length) })).toEqual(["suggest"]);
    expect(await actions({ [path]: `${line}\n`, [config]: stating(line.length + 1) })).toEqual(["fix"]);
  });

  it("counts all the fixes of a line", async () => {
    const line = "# The error occured twice, and then it occured again.";
    const files = { "a.py": `${line}\n`, ".flake8": `max-line-length = ${line.length + 1}` };
    expect(await actions(files)).toEqual(["suggest", "suggest"]);
  });

  it("is the nearest folder's, and binds neither documents nor lines that are past it", async () => {
    const files = {
      ".editorconfig": `[*]\nmax_line_length = ${LONGER.length}\n`,
      "a.md": `${LONGER}\n`,
      "b.py": `# ${LONGER}\n`,
      "c/.editorconfig": `[*]\nmax_line_length = ${LONGER.length + 2}\n`,
      "c/d.py": `# ${LONGER}\n`,
    };
    expect(await actions(files)).toEqual(["fix", "fix", "suggest"]);
  });
});

it.each([
  ["app/migrations/0002_add_station.py", "migration"],
  ["db/migrate/20200101_add_station.rb", "migration"],
  ["api/station_pb2.py", "generated"],
  ["dist/station.py", "generated"],
  ["vendor/station.rb", "vendored"],
  ["versioneer.py", "vendored"],
  ["tests/fixtures/station.py", "fixture"],
])("skips %s as %s", async (path, reason) => {
  const result = await withComments({ [path]: `# ${SENTENCE}\n`, "app/migrations/env.py": `# ${SENTENCE}\n` });
  expect(summary(result)).toEqual([`app/migrations/env.py ${FIX}`]);
  expect(result.skipped).toMatchObject([{ path, reason }]);
});

it("skips a file whose parser runs out of time, with the cause, and goes on", async () => {
  const { setTimeout: real } = globalThis;
  const timers = vi.spyOn(globalThis, "setTimeout").mockImplementation((act, delay) => {
    if (delay !== TIME_LIMIT_MS) return real(act, delay);
    timers.mockRestore();
    queueMicrotask(act);
  });
  onTestFinished(() => timers.mockRestore());
  const result = await withComments({ "a.py": `# ${SENTENCE}\n`, "b.py": `b = 1 # ${SENTENCE}\n` });
  expect(summary(result)).toEqual([`b.py ${FIX}`]);
  expect(JSON.stringify(result.skipped)).toMatch(/a\.py.*unparsable.*ran out of time/);
});

it("knows a language by its extension in capitals too", async () => {
  expect(summary(await withComments({ "MAIN.CPP": `// ${SENTENCE}\n` }))).toEqual([`MAIN.CPP ${FIX}`]);
});
