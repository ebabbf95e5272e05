import { describe, expect, it } from "vitest";
import { suggest } from "../../src/proofread/suggest.js";
import { scan } from "../../src/scan/scan.js";
import { fixed, fixesOf, memorySource, scanned, summary } from "../scan/memory-source.js";

const VERBS = ["starts", "stops", "moves", "checks", "drains", "labels", "copies", "audits", "names", "watches"];
const pagesOn = (term) =>
  Object.fromEntries(VERBS.map((verb) => [`docs/${verb}.md`, `The service ${verb} ${term} at night.\n`]));

describe("the installation's words", () => {
  it("correct a house term's own misspelling, and say why", async () => {
    const sources = [
      memorySource(pagesOn("parcelets"), "a"),
      memorySource(pagesOn("parcelets"), "b"),
      memorySource({ "README.md": "The porter moves parcleets at noon.\n" }),
    ];
    const { repositories } = await scan(sources);
    expect(repositories.flatMap(summary)).toEqual(["README.md parcleets→parcelets fix"]);
    expect(repositories[2].findings[0].reason).toBe("used once here; `parcelets` 20 times in 2 repositories");
  });

  it("keep a well-used word that looks like a typo", async () => {
    const readme = { "README.md": "Ask the schedluer for the next free slot.\n" };
    expect(summary(await scanned(readme))).toEqual(["README.md schedluer→scheduler fix"]);
    const { repositories } = await scan([memorySource(readme), memorySource(pagesOn("schedluer"), "other")]);
    expect(repositories.flatMap(fixesOf)).toEqual([]);
  });

  it("count forty versions of a page once", async () => {
    const versions = Array.from({ length: 40 }, (_, n) => [
      `v${n}/post.md`,
      `Version ${n} weighs each parcel automaticlaly on arrival.\n`,
    ]);
    expect(fixesOf(await scanned(Object.fromEntries(versions)))).toHaveLength(40);
  });

  it("count a template once, however many repositories were made from it", async () => {
    const sources = Array.from({ length: 60 }, (_, n) =>
      memorySource({ "README.md": "You will recieve a reply from the adminisrtator.\n" }, `site-${n}`),
    );
    expect((await scan(sources)).repositories.flatMap(fixesOf)).toHaveLength(120);
  });

  it("are reported with their counts and verdicts", async () => {
    const words = (
      await scan([memorySource({ ...pagesOn("parcelets"), "README.md": "You will recieve it.\n" })])
    ).words();
    expect(words.find(({ word }) => word === "parcelets")).toEqual({
      word: "parcelets",
      uses: 10,
      contexts: 10,
      files: 10,
      repositories: 1,
      verdict: "house-term",
    });
    expect(words.find(({ word }) => word === "recieve")).toMatchObject({ verdict: "fix", replacement: "receive" });
    expect(words.find(({ word }) => word === "night").verdict).toBe("english");
  });
});

it.each([
  ["The letter was writen by hand.", "The letter was written by hand."],
  ["Recieve it in Febuary.", "Receive it in February."],
  ["It’s late and it doesnt matter.", "It’s late and it doesn’t matter."],
  ["Check the enviroment's name first.", "Check the environment's name first."],
  ["## Adding A New Enviroment", "## Adding A New Environment"],
  ["Use a well-formated and/or comma-seperated list.", "Use a well-formatted and/or comma-separated list."],
])("fixes %j", async (wrong, right) => {
  expect(await fixed(wrong)).toBe(right);
});

it.each([
  "The guide was written by Imogen Teh and Dr Recieve.",
  "We customise the serialiser and tokenise each labelled, focussed programme.",
  "It focusses on unparseable input and its cancelation.",
  "We measured the devaporation of the water.",
  "The proxy drops the referer of each request.",
  "Each keystore holds a checksummed, unparsable subtree of mappings.",
  "People often misspell it as *recieve* in a hurry.",
  "Write “separate”, not “seperate”.",
  "The tool turns recieve → receive as you type.",
  "## Common misspellings\n\n- recieve\n- seperate\n",
  "| Typo | Meant |\n| --- | --- |\n| definately | certainly |\n",
  "The sign says « une adresse pour la connexion » in red letters at the door.",
  "Das Programm sendet die Adresse an den Server.",
  "请在这里 recieve 你的包裹并且确认收货地址。",
])("makes no fix in %j", async (text) => {
  expect(fixesOf(await scanned(text))).toEqual([]);
});

it("leaves the project's own name", async () => {
  const readme = "Run persistant to keep your files seperate.\n";
  const found = await scanned({ "README.md": readme, "Cargo.toml": '[package]\nname = "persistant"\n' });
  expect(summary(found)).toEqual(["README.md seperate→separate fix"]);
});

describe("suggest", () => {
  it.each([
    ["recieve", "receive"],
    ["Seperate", "Separate"],
    ["kuberentes", "kubernetes"],
    ["fotograf", "photograph"],
    ["inthe", "in the"],
  ])("puts the right word for %s first", (word, right) => {
    expect(suggest(word)[0]).toBe(right);
    expect(suggest(word, { withoutList: true })[0]).toBe(right);
  });

  it("gives at most six, and none for what is no word", () => {
    expect(suggest("cta")).toHaveLength(6);
    expect([suggest(""), suggest("x".repeat(5000)), suggest("qqqqzzzzjjjj")]).toEqual([[], [], []]);
  });
});
