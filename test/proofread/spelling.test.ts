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
  ["The cluster runs on Kuberentes in two regions.", "The cluster runs on Kubernetes in two regions."],
  ["Each name is spelled corectly.", "Each name is spelled correctly."],
  ["Bring a seperate résumé.", "Bring a separate résumé."],
  ['The sign was finaly changed from "recieved [sic]".', 'The sign was finally changed from "recieved [sic]".'],
  ["The German „Datum“ was writen by hand.", "The German „Datum“ was written by hand."],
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
  "Thier and Wich (2019) found it, as did J. Thier and the makers of Succesful® glue.",
  "The trip was a success-\nful one, and it cost us nothin' at all.",
  'The sign read "We recieve all of the parcels at the rear of the building on Mondays and on Fridays" [sic].',
  "Words such as recieve, seperate and wierd are common misspellings.",
  "The option is spelled recieve for old clients.",
  'A search for "recieve mail" finds the page despite the typo.',
  "- occured (occurred)\n- becuase = because\n- teh: the\n",
  "These typos are corrected:\n\n- recieve\n- seperate\n",
  "| Input | Output |\n| --- | --- |\n| I recieve mail | I receive mail |\n",
  "Incorrect: This is a example of the the problem.",
  'The Swedish page says "Ange din adress" in red at the top.',
  'The screen says "No es posible" in red at the top.',
  "The menu has these words.\n\n| Language | Text |\n| --- | --- |\n| Spanish | Responsable |\n",
  "Das Programm sendet die Adresse an den Server.",
  "请在这里 recieve 你的包裹并且确认收货地址。",
])("makes no fix in %j", async (text) => {
  expect(fixesOf(await scanned(text))).toEqual([]);
});

it.each([
  ["Cargo.toml", '[package]\nname = "persistant"\n'],
  ["pyproject.toml", '[project]\nauthors = [{ name = "The team" }]\nname = "persistant"\n'],
  ["DESCRIPTION", "Package: persistant\n"],
])("leaves the name that %s gives the project", async (manifest, content) => {
  const readme = "Run persistant to keep your files seperate.\n";
  const found = await scanned({ "README.md": readme, [manifest]: content });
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
