import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { parse, stringify } from "yaml";
import { ConfigError, DEFAULT_CONFIG } from "../../src/settings/config.js";
import { jsonSchema } from "../../src/settings/config-schema.js";
import { loadSettings } from "../../src/settings/load.js";
import { parseConfig } from "../../src/settings/parse-config.js";
import { ALL, excludedOf, proofread, reportedIn, repository } from "./repository.js";

const OURS = ".github/proofpull.yml";
const parsed = (text: string) => parseConfig("c.yml", Buffer.from(text));
const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

describe("a good config", () => {
  test.each(["", "# Nothing yet\n", "---\n", "words:\nrules:\n  # article: false\n"])(
    "%j means the defaults",
    (text) => {
      expect(parsed(text)).toEqual(DEFAULT_CONFIG);
    },
  );

  test("a section keeps the defaults of the keys that it leaves out", () => {
    expect(parsed("limits: {files: 3}\nrules: {style: true}")).toMatchObject({
      limits: { fixes: 100, files: 3 },
      rules: { spelling: true, style: true },
    });
  });

  test("the organisation's is asked for only when the repository has none", async () => {
    const fallbackConfig = vi.fn(async () => Buffer.from("draft: true\nconfidence: 0.95"));
    expect((await loadSettings(repository({ ".github/proofpull.yaml": "" }), { fallbackConfig })).config.draft).toBe(
      false,
    );
    expect(fallbackConfig).not.toHaveBeenCalled();
    expect(await loadSettings(repository({}), { fallbackConfig })).toMatchObject({
      config: { draft: true },
      fixConfidence: 0.95,
    });
  });

  test("words hold in any case, as possessives and inside phrases", async () => {
    const config = { [OURS]: "words: [Wierd, untill dawn]" };
    expect(await reportedIn("WIERD, wierd. Untill\ndawn, untill noon.", config)).toBe("untill");
    expect((await proofread(config)).settings.forFile("a.md").allows("wierd’s")).toBe(true);
  });

  test("our corrections beat another tool's word, and our words its deny list", async () => {
    const { settings } = await proofread({
      [OURS]: "words: [untill]\ncorrections: {Wierd: odd}",
      "cspell.json": { words: ["wierd"], flagWords: ["untill"] },
    });
    const file = settings.forFile("a.md");
    expect([file.allows("wierd"), file.corrections.get("wierd"), file.forbids("untill")]).toEqual([
      false,
      "odd",
      false,
    ]);
  });

  test.each([
    ["exclude: [old]", ["old/a.md", "docs/old/b.md"]],
    ["exclude: [/old/]", ["old/a.md"]],
    ["exclude: ['*.md', '!docs/**']", ["a.md", "old/a.md"]],
    ["include: ['docs/*.{md,mdx}']", ["a.md", "old/a.md", "docs/old/b.md"]],
    ["include: [docs]\nexclude: [b.md]", ["a.md", "old/a.md", "docs/old/b.md"]],
  ])("%j", async (config, excluded) => {
    expect(await excludedOf(["a.md", "old/a.md", "docs/a.md", "docs/old/b.md"], { [OURS]: config })).toEqual(excluded);
  });
});

describe("a bad config is named with its line", () => {
  test.each([
    ["draft: true\nexcludes: []", "c.yml:2: unknown key `excludes`; did you mean `exclude`?"],
    ["rules:\n  spelling: true\n  speling: no", "c.yml:3: unknown key `rules.speling`; did you mean `spelling`?"],
    ["fixes: 3", "c.yml:1: unknown key `fixes`; did you mean `limits.fixes`?"],
    ["judge:\n  xyzzy: 1", "c.yml:2: unknown key `judge.xyzzy`; the keys here are allowPrivate"],
    ["\nconfidence: 95", "c.yml:2: `confidence` must be a number from 0.5 to 1"],
    ["words:\n  - a\n  - [b]", "c.yml:3: entry 2 of `words` must be a word or phrase"],
    ["corrections:\n  a: b\n  c:", "c.yml:3: `corrections.c` must be a word or phrase"],
    ["title: a\ntitle: b", "c.yml:2: `title` is given twice"],
    ["title: a\n  b: [", "c.yml:1: not valid YAML: Nested mappings are not allowed in compact mappings"],
    ["- a", "c.yml:1: the file must be a mapping of keys to values"],
    ["draft: 1\nenabled:", "c.yml:1: `draft` must be true or false\nc.yml:2: `enabled` must be true or false"],
    ["a\0\0b\0", "c.yml: the file is binary, not YAML"],
  ])("%j", (text, message) => {
    expect(() => parsed(text)).toThrow(expect.objectContaining({ name: "ConfigError", message }));
  });

  test("one that is too large, too deep or self-multiplying is refused", () => {
    const aliases = Array.from({ length: 30 }, (_, at) => `k${at + 1}: &k${at + 1} [*k${at}, *k${at}]`);
    for (const text of ["#".repeat(300_000), "[".repeat(50_000), ["k0: &k0 a", ...aliases].join("\n")]) {
      expect(() => parsed(text)).toThrow(ConfigError);
    }
  });

  test("it stops the settings from loading", async () => {
    await expect(proofread({ [OURS]: "nope: 1", "a.md": ALL })).rejects.toThrow(`${OURS}:1: unknown key`);
  });
});

describe("the published schema", () => {
  const published = JSON.parse(read("proofpull.schema.json"));
  const validate = new Ajv().compile(published);

  test("matches the code (run `npm run schema` if not)", () => {
    expect(published).toEqual(jsonSchema());
  });

  test("accepts just what the parser does", () => {
    const value = fc.constantFrom(true, 0.7, 3, "text", "", ["a"], [1], { a: "b" }, { files: 2 }, { style: true });
    const key = fc.constantFrom(...Object.keys(published.properties), "unknown");
    const isAccepted = (config: object) => {
      try {
        return Boolean(parsed(stringify(config)));
      } catch {
        return false;
      }
    };
    fc.assert(
      fc.property(key, value, (name, entry) => validate({ [name]: entry }) === isAccepted({ [name]: entry })),
      { seed: 4, numRuns: 500 },
    );
  });

  test("the manual's examples are valid, and it names every key", () => {
    const manual = read("docs/configuration.md");
    const examples = Array.from(manual.matchAll(/```yaml\n(.*?)```/gs), ([, text]) => text);
    expect(examples.length).toBeGreaterThan(0);
    expect(examples.filter((text) => !validate(parse(text)))).toEqual([]);
    const keys = Object.entries<{ properties?: object }>(published.properties).flatMap(([name, { properties }]) =>
      properties ? Object.keys(properties).map((inner) => `${name}.${inner}`) : name,
    );
    expect(keys.filter((name) => !manual.includes(`| \`${name}\` |`))).toEqual([]);
  });
});
