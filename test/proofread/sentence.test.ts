import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formsOf } from "../../src/lexicon/forms.js";
import { indexRepository } from "../../src/scan/index-repository.js";
import { proofreadRepository } from "../../src/scan/proofread-repository.js";
import { scan } from "../../src/scan/scan.js";
import { DEFAULT_SCAN_SETTINGS } from "../../src/settings/settings.js";
import { countWords } from "../../src/vocabulary/count-words.js";
import { memoryVocabulary } from "../../src/vocabulary/memory-vocabulary.js";
import { SEEDED } from "../formats/markdown/documents.js";
import { fixed, fixesOf, memorySource, scanned } from "../scan/memory-source.js";
import { TYPOS } from "../support/typos.js";

describe("all readings of a place compete", () => {
  it.each([
    ["Open the file an then close it again.", "an→and"],
    ["The job stops as soon a it has finished.", "a→as"],
    ["We could of taken the train.", "of→have"],
    ["The flag has no affect here.", "affect→effect"],
    ["The size is configureable at start.", "configureable→configurable"],
    ["Sorry, it it not ready for the post.", "it it→it is"],
    ["In that case it it not possible to go back.", "it it→it is"],
    ["The report is writting by the porter each week.", "writting→written"],
    ["The porter is writting a report about it.", "writting→writing"],
    ["The default can be overrided by a flag.", "overrided→overridden"],
  ])("in %j", async (text, change) => {
    const { findings } = await scanned(text);
    expect(findings.map(({ word, replacement }) => `${word}→${replacement}`)).toEqual([change]);
  });

  it.each([
    ["This is one the the most common mistakes.", "the"],
    ["Sometimes we want to treat it a an error, or to treat this a input.", "an"],
  ])("and the plain mend of %j is still named, for a maintainer may have declined it", async (text, plain) => {
    expect((await scanned(text)).findings.flatMap(({ suggestions }) => suggestions)).toContain(plain);
  });
});

it("a doubled word is not halved where one of the two may stand for another", async () => {
  const { findings } = await scanned("This is one the the most common mistakes.");
  expect(findings).toMatchObject([{ action: "suggest", suggestions: expect.arrayContaining(["of the"]) }]);
});

describe("a word that is added or dropped", () => {
  it.each([
    ["You will need follow the steps below.", "need follow", "need to follow"],
    ["You will need\nfollow the steps below.", "need", "need to"],
    ["You can to use the same key for both.", "to use", "use"],
  ])("names the smallest run of whole words in %j", async (text, word, replacement) => {
    expect((await scanned(text)).findings).toMatchObject([{ rule: "grammar", word, replacement }]);
  });
});

describe("plain typos", () => {
  it.each([
    ["The page is written in JavaScirpt and runs in the browser.", "JavaScirpt", "JavaScript"],
    ["## Managing Your Subscirptions", "Subscirptions", "Subscriptions"],
    ["The server isnt running yet.", "isnt", "isn't"],
    ["We dont keep old parcels.", "dont", "don't"],
    ["The call returns the lenght of the list.\n\n```\nprint(lenght)\n```\n", "lenght", "length"],
  ])("are fixed in %j", async (text, word, replacement) => {
    expect(fixesOf(await scanned(text))).toMatchObject([{ word, replacement }]);
  });

  it.each(["Clients often overfetch when they ask for a page.", "We undersample the larger class."])(
    "are not found in the coinage of %j",
    async (text) => expect(fixesOf(await scanned(text))).toEqual([]),
  );
});

it.each([
  ["We like the colour and the flavour of it.", "behaviour"],
  ["We like the color and the flavor of it.", "behavior"],
])("a correction follows the dialect of %j", async (own, right) => {
  expect(await fixed(`${own}\n\nThis is the default behavoiur of the tool.`)).toContain(`default ${right} of`);
});

describe("the installation's own phrases", () => {
  const readme = { "README.md": "The tool can be use to sort the mail.\n" };
  const words = ["can", "may", "must", "should", "will", "could", "might", "would"];
  const habit = {
    "a.md": words
      .flatMap((modal) => ["sort", "send"].map((verb) => `A key ${modal} be use to ${verb} it.`))
      .join("\n\n"),
  };

  it("lower the confidence in its other repositories", async () => {
    const [alone] = (await scanned(readme)).findings;
    const [together] = (await scan([memorySource(readme), memorySource(habit, "other")])).repositories[0].findings;
    expect(alone.action).toBe("fix");
    expect(together?.confidence ?? 0).toBeLessThan(alone.confidence);
  });

  it("do not show in a finding when they are private", async () => {
    const source = memorySource(readme);
    const [index, hidden] = [await indexRepository(source), await indexRepository(memorySource(habit))];
    const [alone] = (await scanned(readme)).findings;
    // The strictest setting at which it is still a fix.
    const settings = { ...DEFAULT_SCAN_SETTINGS, fixConfidence: 1 - 5 * (1 - alone.confidence) };
    const input = { source, index, settings, vocabulary: memoryVocabulary([countWords(index)]) };
    expect((await proofreadRepository(input)).findings).toEqual([alone]);
    const { findings } = await proofreadRepository({ ...input, withheld: memoryVocabulary([countWords(hidden)]) });
    expect(findings).toEqual([{ ...alone, action: "suggest", heldBack: "suggestion-only" }]);
  });
});

it("a real word is changed only with a fifth of the doubt that the setting allows", async () => {
  const text = "The letter will be send to you.";
  const [{ confidence }] = (await scanned(text)).findings;
  const withDoubt = async (times) => {
    const config = `confidence: ${1 - times * (1 - confidence)}`;
    return (await scanned({ "README.md": text, ".github/proofpull.yml": config })).findings;
  };
  expect(await withDoubt(5.5)).toMatchObject([{ action: "fix" }]);
  expect(await withDoubt(1.5)).toMatchObject([
    { action: "suggest", reason: expect.stringMatching(/not quite certain$/) },
  ]);
});

it("findings do not depend on the order of files or of repositories", async () => {
  const texts = [
    ...TYPOS.slice(0, 6).map(({ wrong }) => wrong),
    "It can be use to sort the the mail.",
    "It is a error.",
  ];
  const found = async (order) => {
    const files = order.map((text, at) => [`${at}.md`, text]);
    const sources = [
      files.filter(([, text]) => texts.indexOf(text) % 2),
      files.filter(([, text]) => !(texts.indexOf(text) % 2)),
    ];
    if (order[0] > order[1]) sources.reverse();
    const { repositories } = await scan(sources.map((each) => memorySource(Object.fromEntries(each))));
    return repositories.flatMap(({ findings }) => findings.map(({ path, ...rest }) => JSON.stringify(rest))).sort();
  };
  const expected = await found(texts);
  expect(expected.length).toBeGreaterThan(7);
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(texts, { minLength: texts.length }), async (order) => {
      expect(await found(order)).toEqual(expected);
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

it.each([
  ["use", ["uses", "used", "using"]],
  ["stopped", ["stop", "stops", "stopping"]],
  ["copies", ["copy", "copied", "copying"]],
  ["catched", ["caught"]],
  ["is", ["are", "be"]],
])("knows the forms of %j", (word, forms) => {
  expect(formsOf(word)).toEqual(expect.arrayContaining(forms));
  expect(formsOf(word)).not.toContain(word);
});
