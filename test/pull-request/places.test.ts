import fc from "fast-check";
import { expect, it } from "vitest";
import { identify } from "../../src/pull-request/decisions/places.js";
import { finding } from "./findings.js";

const at = (path: string, line: number, before = "You will ", after = " a reply.") =>
  finding("recieve", "receive", { path, line, context: { before, after } });
const idsOf = ({ placed }: ReturnType<typeof identify>) => placed.map(({ place }) => place);

const anyFinding = fc
  .tuple(
    fc.constantFrom("a.md", "b.md", "v2/a.md"),
    fc.nat(9),
    fc.constantFrom("We ", "You will ", "They all "),
    fc.constantFrom(" it.", " a reply."),
  )
  .map((parts) => at(...parts));

it("gives each finding a place of its own, and the same ones while nothing changes", () => {
  fc.assert(
    fc.property(fc.array(fc.array(anyFinding, { maxLength: 8 }), { maxLength: 6 }), (scans) => {
      let known = [];
      for (const findings of scans) {
        const result = identify(findings, known);
        expect(new Set(idsOf(result)).size).toBe(findings.length);
        expect(new Set(result.sightings.map(([place]) => place)).size).toBe(result.sightings.length);
        expect(idsOf(identify(findings, result.sightings))).toEqual(idsOf(result));
        known = result.sightings;
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

it("tells copies of a page apart when their folder is renamed", () => {
  const before = identify([at("old/v1/a.md", 1), at("old/v2/a.md", 1)], []);
  expect(idsOf(identify([at("new/v2/a.md", 1), at("new/v1/a.md", 1)], before.sightings))).toEqual(
    idsOf(before).reverse(),
  );
});

it("follows thousands of copies through a rename", () => {
  const copies = (folder: string) => Array.from({ length: 3000 }, (_, number) => at(`${folder}/${number}.md`, 1));
  const before = identify(copies("old"), []);
  expect(idsOf(identify(copies("new").slice(1), before.sightings))).toEqual(idsOf(before).slice(1));
});

it("knows a place that had moved when it comes back", () => {
  const first = identify([at("a.md", 1)], []);
  const gone = identify([], identify([at("b.md", 1)], first.sightings).sightings);
  expect(idsOf(identify([at("b.md", 5)], gone.sightings))).toEqual(idsOf(first));
});

it.each([
  ["another sentence takes the place of the old one", at("a.md", 1, "Few parcels ", " stamps."), false],
  ["the old one was merged", at("b.md", 1), true],
])("sees a new place where %s", (_, now, isMerged) => {
  const before = identify([at("a.md", 1)], []);
  expect(idsOf(identify([now], before.sightings, new Set(isMerged ? idsOf(before) : [])))).not.toEqual(idsOf(before));
});
