import fc from "fast-check";
import { parse as parseToml } from "smol-toml";
import { expect, it } from "vitest";
import { parse as parseYaml, stringify } from "yaml";
import { findFields, writtenInField } from "../../../src/formats/markdown/front-matter.js";
import { frontMatterEnd } from "../../../src/formats/markdown/site-syntax.js";
import { fixed, scanned } from "../../scan/memory-source.js";

const yaml = (lines) => `---\n${lines}\n---\n`;
const toml = (lines) => `+++\n${lines}\n+++\n`;

it.each([
  [yaml("description: It doesnt matter. # a seperate note"), yaml("description: It doesn't matter. # a seperate note")],
  [yaml("description: 'It doesnt matter.'"), yaml("description: 'It doesn''t matter.'")],
  [yaml('summary: "It doesnt matter."\r'), yaml('summary: "It doesn\'t matter."\r')],
  [
    yaml("summary: >-\n  Keep a\n\n  seperate copy.\nslug: seperate"),
    yaml("summary: >-\n  Keep a\n\n  separate copy.\nslug: seperate"),
  ],
  [yaml("description:\n  Keep a\n  seperate copy."), yaml("description:\n  Keep a\n  separate copy.")],
  [toml('description = """\nKeep a seperate copy.\n"""'), toml('description = """\nKeep a separate copy.\n"""')],
  [toml("description = 'A seperate copy doesnt matter.'"), toml("description = 'A separate copy doesnt matter.'")],
])("fixes %j", async (before, after) => {
  expect(await fixed(before)).toBe(after);
});

it.each([
  yaml("description:\n  en: Keep a seperate copy."),
  yaml("description:\nslug: keep a seperate copy"),
  yaml("description: [a seperate copy]"),
  yaml("description: *seperate"),
  yaml("code: |\n  description: Keep a seperate copy."),
  toml('[params]\ndescription = "Keep a seperate copy."'),
  toml('code = """\ndescription = "Keep a seperate copy."\n"""'),
])("finds nothing in %j", async (text) => {
  expect((await scanned(text)).findings).toEqual([]);
});

it("only suggests in a title, and says where", async () => {
  const { findings } = await scanned(yaml('draft: true\ntitle: "Keep a seperate copy"'));
  expect(findings).toMatchObject([{ line: 3, column: 16, action: "suggest", heldBack: "linked-heading" }]);
});

it("whatever is written into a value reads back as that value, beside the same other keys", () => {
  const words = fc.array(fc.constantFrom("a", "it's", '"b"', "c:", "#d", "\\", "true", "- e", "é"), { maxLength: 3 });
  const styles = ["PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_FOLDED", "BLOCK_LITERAL", "toml"];
  let written = 0;
  fc.assert(
    fc.property(words, words, words, fc.constantFrom(...styles), (lead, trail, put, style) => {
      const data = (word) => ({ description: [...lead, word, ...trail].join(" "), slug: "x" });
      const options = { defaultStringType: style, defaultKeyType: "PLAIN" };
      const text =
        style === "toml"
          ? toml(`description = ${JSON.stringify(data("WORD").description)}\nslug = "x"`)
          : yaml(stringify(data("WORD"), options).trimEnd());
      const [field] = findFields(text, frontMatterEnd(text));
      const start = text.indexOf("WORD");
      fc.pre(field !== undefined && put.length > 0);
      const after = writtenInField(text, field, { start, end: start + 4, after: put.join(" ") });
      if (after === undefined) return;
      written++;
      const matter = text.replace("WORD", () => after).slice(4, -4);
      expect({ ...(style === "toml" ? parseToml(matter) : parseYaml(matter)) }).toEqual(data(put.join(" ")));
    }),
    { seed: 7, numRuns: 1000 },
  );
  expect(written).toBeGreaterThan(700);
});
