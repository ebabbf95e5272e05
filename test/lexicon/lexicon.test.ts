import { expect, it } from "vitest";
import { knownMisspellings } from "../../scripts/lexicon/sources.js";
import { lexicon } from "../../src/lexicon/lexicon.js";
import { Trait } from "../../src/lexicon/traits.js";

it("offers no misspelling as a correction, and lists no English word as one", () => {
  const english = lexicon();
  const listed = knownMisspellings("en")
    .map(([wrong]) => wrong)
    .filter((word) => english.is(word, Trait.misspelling));
  expect(listed.length).toBeGreaterThan(50_000);
  expect(listed.filter((word) => english.is(word, Trait.english))).toEqual([]);
  const offered = [...english.nearest.entries().keys(), ...listed.flatMap((word) => english.listedCorrections(word))];
  expect(offered.filter((word) => english.is(word, Trait.misspelling))).toEqual([]);
});

it.each(["colour", "color", "organise", "organize", "travelled", "traveled", "centre", "center"])(
  "takes %s for English",
  (word) => {
    expect(lexicon().is(word, Trait.english)).toBe(true);
  },
);

it("has learned that common slips cost less than odd ones", () => {
  const { editCosts } = lexicon();
  expect(editCosts.cost("shipping", "shiping")).toBeLessThan(editCosts.cost("shipping", "hipping"));
  expect(editCosts.cost("resistant", "resistent")).toBeLessThan(editCosts.cost("resistant", "resistxnt"));
  expect(editCosts.cost("parcel", "parcel")).toBe(0);
});
