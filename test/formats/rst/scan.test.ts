import { expect, it } from "vitest";
import { passageAround } from "../../../src/formats/read.js";
import { scanned, summary } from "../../scan/memory-source.js";

const TYPO = "You will recieve a mail when the disk is full.\n";
const TITLE = "A seperate box\n==============\n\n";

it.each([
  ["a reference", TITLE, "See `a seperate box`_."],
  ["a target", TITLE, ".. _box: `A seperate box`_"],
  ["a label made of the title", TITLE, "See :ref:`the box <a:A seperate box>`."],
  ["a label in an unknown directive", TITLE, ".. mystery::\n\n   See :ref:`A seperate box`."],
  ["an address", TITLE, "See https://example.org/a.html#a-seperate-box for it."],
  ["a term", ".. glossary::\n\n   a seperate box\n      It is kept apart.\n", "See :term:`a seperate box`."],
])("only suggests in a title that another file knows by %s", async (_, title, link) => {
  const { findings } = await scanned({ "a.rst": title, "b.rst": link });
  expect(findings).toMatchObject([{ path: "a.rst", action: "suggest", heldBack: "linked-heading" }]);
});

it.each([
  ["a.rst", `.. proofpull:disable\n\n${TYPO}\n.. proofpull:enable\n\nEach has a seperate file.\n`],
  ["a.rst", `.. proofpull:ignore recieve\n\n${TYPO}\nEach has a seperate file.\n`],
  ["a.rst", `.. proofpull:disable-next-line\n\n${TYPO}\nEach has a seperate file.\n`],
  ["README", `# proofpull:ignore recieve\n\n${TYPO}\nEach has a seperate file.\n`],
  ["README", `// proofpull:disable-next-line\n${TYPO}\nEach has a seperate file.\n`],
])("obeys an inline directive in %s: %j", async (path, text) => {
  expect(summary(await scanned({ [path]: text }))).toEqual([`${path} seperate→separate fix`]);
});

it.each(["NEWS", "ChangeLog", "CHANGES.rst"])("only suggests in %s", async (path) => {
  expect((await scanned({ [path]: TYPO })).findings).toMatchObject([{ action: "suggest", heldBack: "changelog" }]);
});

it("leaves alone the texts and sites that tests read", async () => {
  const found = await scanned({ "tests/letter.txt": TYPO, "tests/roots/basic/index.rst": TYPO, "tests/README": TYPO });
  expect(summary(found)).toEqual(["tests/README recieve→receive fix"]);
});

it("reads a short page beside one in another language", async () => {
  const french = "Cet exemple montre comment choisir une adresse pour la connexion dans votre environnement.\n";
  const found = await scanned({ "docs/a.rst": "Every pump gets a seperate log.\n", "docs/b.rst": french });
  expect(summary(found)).toEqual(["docs/a.rst seperate→separate fix"]);
});

it("finds the cell that holds a place, on any of its lines", () => {
  const text = "+-----+-------+\n| one | three |\n| two | four  |\n+-----+-------+\n";
  const place = passageAround("a.rst", text, text.indexOf("two"));
  expect([place?.passage.source, place?.at]).toEqual(["one\n two", 5]);
});
