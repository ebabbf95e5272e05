import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { indexRepository } from "../../src/scan/index-repository.js";
import { proofreadRepository } from "../../src/scan/proofread-repository.js";
import { DEFAULT_SCAN_SETTINGS } from "../../src/settings/settings.js";
import { countWords } from "../../src/vocabulary/count-words.js";
import { memoryVocabulary } from "../../src/vocabulary/memory-vocabulary.js";
import { loadIndex, saveIndex } from "../../src/vocabulary/saved-index.js";
import { documents, SEEDED } from "../formats/markdown/documents.js";
import { memorySource, summary } from "./memory-source.js";

async function proofread(files, more = {}, previous = undefined) {
  const source = memorySource(files);
  const index = await indexRepository(source, { previous });
  const vocabulary = memoryVocabulary([countWords(index)]);
  return {
    index,
    ...(await proofreadRepository({ source, index, settings: DEFAULT_SCAN_SETTINGS, vocabulary, ...more })),
  };
}

it("an index kept through any pushes gives the counts and findings of one made afresh", async () => {
  const push = fc.tuple(
    fc.constantFrom("a.md", "b.md", "c.md", "vendor/d.md"),
    fc.option(documents, { freq: 4 }),
    fc.boolean(),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(push, { minLength: 2, maxLength: 8 }), async (pushes) => {
      const files = {};
      let previous = await indexRepository(memorySource({}));
      for (const [path, text, isCopy] of pushes) {
        if (text === null) delete files[path];
        else files[path] = isCopy ? (files["a.md"] ?? "") + text : text;
        const [kept, afresh] = [await proofread(files, {}, previous), await proofread(files)];
        expect(countWords(kept.index)).toEqual(countWords(afresh.index));
        expect(kept.findings).toEqual(afresh.findings);
        previous = isCopy ? kept.index : loadIndex(saveIndex(kept.index));
        expect(previous).toBeDefined();
      }
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

it("reads only the files that it has not seen, wherever they have moved", async () => {
  const previous = await indexRepository(memorySource({ "a.md": "One.", "b.md": "Two." }));
  const source = memorySource({ "moved/a.md": "One.", "b.md": "Three.", "c.csv": "Four." });
  await indexRepository(source, { previous });
  expect(source.reads).toEqual(["b.md"]);
});

it("takes a damaged index for none", async () => {
  const saved = saveIndex(await indexRepository(memorySource({ "a.md": "One." })));
  expect([loadIndex(saved.subarray(0, saved.length - 3)), loadIndex(Buffer.from("junk"))]).toEqual([
    undefined,
    undefined,
  ]);
  for (let at = 0; at < saved.length; at++) expect(loadIndex(saved.with(at, saved[at] ^ 1))).toBeUndefined();
});

it("fails on a partial read, and never reports no typos", async () => {
  const source = { ...memorySource({ "a.md": "One.", "b.md": "Two." }), read: async () => [Buffer.from("One.")] };
  await expect(indexRepository(source)).rejects.toThrow("gave 1 of the 2 files");
});

describe("maintainers' decisions", () => {
  const files = { "a.md": "Recieve a seperate letter from the postman.\n" };

  it("silence a word, hold it back or add a correction", async () => {
    const decisions = {
      ignored: new Set(["recieve"]),
      onlySuggest: new Set(["seperate"]),
      corrections: new Map([["postman", "carrier"]]),
    };
    expect(summary(await proofread(files, decisions))).toEqual([
      "a.md seperate→separate suggest",
      "a.md postman→carrier fix",
    ]);
  });

  it("withheld words hold a fix back, and are neither proposed nor counted aloud", async () => {
    const text = ["one", "two", "old", "new"]
      .map((word) => `We keep ${word} schedluer and ${word} parcelets.`)
      .join("\n\n");
    const withheld = memoryVocabulary([countWords(await indexRepository(memorySource({ "secret.md": text })))]);
    const open = { "a.md": "Ask the schedluer for the parcleets today.\n" };
    const [alone, beside] = [await proofread(open), await proofread(open, { withheld })];
    expect(alone.findings[0]).toMatchObject({ word: "schedluer", action: "fix" });
    expect(beside.findings).toEqual([
      { ...alone.findings[0], action: "suggest", heldBack: "suggestion-only" },
      ...alone.findings.slice(1),
    ]);
  });
});
