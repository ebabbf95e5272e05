import fc from "fast-check";
import { expect, it } from "vitest";
import { indexRepository } from "../../src/scan/index-repository.js";
import { proofreadRepository } from "../../src/scan/proofread-repository.js";
import { scanRequested, scan as scanTogether } from "../../src/scan/scan.js";
import { DEFAULT_SCAN_SETTINGS } from "../../src/settings/settings.js";
import { countWords } from "../../src/vocabulary/count-words.js";
import { memoryVocabulary } from "../../src/vocabulary/memory-vocabulary.js";
import { isWorthSaving, loadIndex, saveIndex } from "../../src/vocabulary/saved-index.js";
import { SEEDED } from "../formats/markdown/documents.js";
import { memorySource } from "./memory-source.js";

async function scan(
  { files, rules = {}, corrections = new Map(), others = [], paths = undefined },
  previous = undefined,
) {
  const source = memorySource(files);
  const index = await indexRepository(source, { previous });
  const settings = { ...DEFAULT_SCAN_SETTINGS, rules: { ...DEFAULT_SCAN_SETTINGS.rules, ...rules } };
  const vocabulary = memoryVocabulary([countWords(index), ...others]);
  return {
    index,
    findings: (await proofreadRepository({ source, index, settings, vocabulary, corrections, paths })).findings,
  };
}

const doubled = { "m.md": "Open the the door before you leave.\n" };
const heading = { "m.md": "# How to recieve a letter\n\nYou will find it at the door.\n" };
const slip = { "m.md": "Ask the server for the parcleets that are ready.\n" };
const markup = { "m.md": "Use ``a ` b`` so that you recieve the letter from the postman.\n" };
const terms = ["one", "two", "old", "new", "all"].map((word) => `We keep ${word} parcelets here.`).join("\n\n");

it.each([
  ["a rule is turned on", { files: doubled, rules: { "repeated-word": false } }, { files: doubled }],
  ["a passage moves", { files: doubled }, { files: { "a.md": "It is a a plain fact.\n", ...doubled } }],
  [
    "a heading gets a link",
    { files: heading },
    { files: { "a.md": "[See](m.md#how-to-recieve-a-letter)", ...heading } },
  ],
  ["a house term appears near a slip", { files: slip }, { files: { "a.md": terms, ...slip } }],
  [
    "a parsed passage gets a second hit",
    { files: markup },
    { files: markup, corrections: new Map([["postman", "carrier"]]) },
  ],
])("what an earlier scan worked out does not mislead when %s", async (_, before, after) => {
  for (const [first, second] of [
    [before, after],
    [after, before],
  ]) {
    const earlier = await scan(first);
    const { findings } = await scan(second, earlier.index);
    expect(findings).toEqual((await scan(second)).findings);
    expect(findings).not.toEqual(earlier.findings);
  }
});

it("obeys a comment in a file that is not indexed again", async () => {
  const source = memorySource({
    "m.md": "<!-- cspell:ignore recieve -->\n\nYou will recieve a seperate letter.\n",
  });
  const previous = loadIndex(saveIndex(await indexRepository(source)));
  const { repositories } = await scanRequested([{ source, recall: () => ({ previous, keep: () => {} }) }]);
  expect(repositories[0].findings.map(({ word }) => word)).toEqual(["seperate"]);
});

const LINES = [
  "You will recieve a letter from the office.",
  "# How to recieve a letter",
  "[See](a.md#how-to-recieve-a-letter)",
  "Ask the server for the parcleets that are ready.",
  "We keep the parcelets here.",
  "Old parcelets are sent back.",
  "All new parcelets need a label.",
  "Run `parcleets --list` and `parcleets --all` or `parcleets`.",
  "The tool is build on top of the library.",
  "Each part is build on demand, and every page is build on Monday.",
  "This kind of test is build on trust.",
  "Open the the door before you leave.",
  "It takes a hour, and you need follow the steps in you account.",
  "Its behavoir is odd.",
  "The colour and flavour of the neighbour's favourite.",
  "Use the ParcelPsot client, or ParcelPost, ParcelPost, ParcelPost and ParcelPost.",
  "ParcelPost sends it, and ParcelPost tracks it.",
  "El cartero lleva las cartas y los paquetes por la mañana, pero nunca llega después del mediodía.",
  `${"Los paquetes llegan después del mediodía, pero nunca por la mañana. ".repeat(9)}Adiós.`,
  "Use ``a ` b`` so that you recieve the letter.",
  "Half of a pair \ud83d stays, and we recieve it.",
];
const line = fc.constantFrom(...LINES);
const edit = fc.record({
  path: fc.constantFrom("a.md", "b.md", "README.md", "es/c.md", "parcleets/d.md"),
  lines: fc.option(fc.array(line, { minLength: 1, maxLength: 9 }), { freq: 5 }),
  isAppended: fc.boolean(),
  elsewhere: fc.array(line, { maxLength: 8 }),
  // Any earlier index must do, saved or not, and however little of it was judged.
  stepsBack: fc.nat(2),
  isSaved: fc.boolean(),
  isOnlyThisFile: fc.boolean(),
});
const inUtf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

it("any sequence of edits, here and in another repository, gives the counts and findings of a fresh scan", async () => {
  const rules = new Set();
  const property = fc.asyncProperty(fc.array(edit, { minLength: 3, maxLength: 10 }), async (edits) => {
    const [texts, earlier] = [{}, []];
    for (const { path, lines, isAppended, elsewhere, stepsBack, isSaved, isOnlyThisFile } of edits) {
      if (lines === null) delete texts[path];
      else texts[path] = [isAppended ? (texts[path] ?? "") : "", ...lines].join("\n\n");
      const files = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, inUtf16(text)]));
      const others = [countWords(await indexRepository(memorySource({ "other.md": elsewhere.join("\n\n") })))];
      const paths = isOnlyThisFile ? new Set([path]) : undefined;
      const kept = await scan({ files, others, paths }, earlier.at(-1 - stepsBack));
      const afresh = await scan({ files, others });
      expect(countWords(kept.index)).toEqual(countWords(afresh.index));
      expect(kept.findings).toEqual(afresh.findings.filter((finding) => paths?.has(finding.path) ?? true));
      const [alone] = (await scanTogether([memorySource(files)])).repositories;
      expect(alone.findings).toEqual((await scan({ files })).findings);
      for (const { rule } of kept.findings) rules.add(rule);
      earlier.push(isSaved ? loadIndex(saveIndex(kept.index)) : kept.index);
      expect(earlier.at(-1)).toBeDefined();
    }
  });
  await fc.assert(property, { ...SEEDED, numRuns: 60 });
  expect([...rules].sort()).toEqual(["article", "grammar", "repeated-word", "spelling", "wrong-word"]);
});

const pages = (count, word) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.md`, `You will recieve ${word} ${at} soon.\n`]));

it("works only on what an edit touches, after a save too", async () => {
  const files = pages(300, "parcel");
  const first = await scan({ files });
  expect(isWorthSaving(first.index)).toBe(true);
  const saved = loadIndex(saveIndex(first.index));
  const same = await scan({ files }, saved);
  expect(same.findings).toHaveLength(300);
  expect(same.index.derived.effort).toBe(0);
  const edited = await scan({ files: { ...files, "new.md": "Close it.\n" } }, saved);
  // One passage is read, and then searched.
  expect(edited.index.derived.effort).toBe(2);
  expect(isWorthSaving(edited.index)).toBe(false);
});

it("drops the passages that no file has, once there are many", async () => {
  const { index } = await scan({ files: pages(150, "letter") }, (await scan({ files: pages(150, "parcel") })).index);
  expect(index.texts.length).toBe(150);
  expect(index.words).not.toContain("parcel");
});

it("reads only a sample of a translation, and its links", async () => {
  const spanish = Array.from(
    { length: 200 },
    (_, at) => `El cartero lleva ${at} cartas y los paquetes por la mañana, pero nunca llega después del mediodía.`,
  );
  const linked = { ...heading, "es.md": [...spanish, "Véase [esto](m.md#how-to-recieve-a-letter)."].join("\n\n") };
  const { index, findings } = await scan({ files: linked });
  expect(index.texts.length).toBeLessThan(12);
  expect(findings).toMatchObject([{ path: "m.md", heldBack: "linked-heading" }]);
  const english = Array.from(
    { length: 60 },
    (_, at) => `You will recieve ${at} letters, and you can keep all of them.`,
  );
  const quoting = await scan({ files: { "a.md": [...english, ...spanish.slice(0, 6)].join("\n\n") } });
  expect(quoting.findings).toHaveLength(60);
});
