import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { RuleName } from "../../src/proofread/finding.js";
import { acceptKey, boxId, declineKey, placeKey } from "../../src/pull-request/identity.js";
import { countPlaces, propose, tickedFindings } from "../../src/pull-request/proposal.js";
import { readState } from "../../src/pull-request/state.js";
import { finding, resolved } from "./findings.js";

describe("a proposal", () => {
  it("takes the surest fixes first", () => {
    const findings = [0.91, 0.99, 0.95].map((confidence, at) => finding(`typo${at}`, "word", { confidence }));
    const proposal = propose(resolved(findings), { fixes: 2, files: 10 });
    expect(tickedFindings(proposal).map(({ confidence }) => confidence)).toEqual([0.99, 0.95]);
    expect(proposal.postponed).toBe(1);
  });

  it("keeps within its limits, leaves out what was declined, and accounts for every fix", () => {
    const small = fc.integer({ min: 1, max: 8 });
    fc.assert(
      fc.property(fc.array(fc.tuple(small, small)), small, small, small, (places, fixes, files, declined) => {
        const findings = places.map(([word, file]) => finding(`typo${word}`, "word", { path: `${file}.md` }));
        const key = declineKey(finding(`Typo${declined}`, "other"));
        const proposal = propose(resolved(findings, [key]), { fixes, files });
        const ticked = tickedFindings(proposal);
        expect(proposal.boxes.length).toBeLessThanOrEqual(fixes);
        expect(new Set(ticked.map(({ path }) => path)).size).toBeLessThanOrEqual(files);
        expect(ticked.map(({ word }) => word)).not.toContain(`typo${declined}`);
        expect(countPlaces(proposal.boxes) + proposal.postponed + proposal.declined).toBe(findings.length);
      }),
      { seed: 2 },
    );
  });
});

describe("what is remembered", () => {
  it("of a real word covers it only among the same neighbours, wherever they move", () => {
    const article = (after: string, more = {}) =>
      declineKey(finding("a", "an", { rule: "article", context: { before: "It is ", after }, ...more }));
    expect(article(" SQL query")).toBe(article(" SQL table", { line: 40, path: "b.md" }));
    expect(article(" SQL query")).not.toBe(article(" error"));
  });

  it.each([
    ["Open [the the>the] file.", "Open the [the file>file].", true],
    ["Open [the the>the] file.", "[Open the>Open] the file.", true],
    ["It is used [to for>for] letters.", "It is [used to>used] for letters.", true],
    ["You [need follow>need to follow] it.", "You need [follow>to follow] it.", true],
    ["We have [to to>to do] that.", "We have to [to>do] that.", true],
    ["It [don't>doesn't] work.", "[It don't>It doesn't] work.", true],
    ["Open [the the>the] file.", "Open the [the door>door].", false],
    ["It is used [to for>for] letters.", "It is used to [for letters>letters].", false],
  ])("of %j is applied to %j, whatever its rule: %s", (declined, found, isSame) => {
    const inSentence = (sentence: string, rule: RuleName) => {
      const [before = "", word = "", replacement = "", after = ""] = sentence.split(/[[>\]]/);
      return finding(word, replacement, { rule, context: { before, after } });
    };
    const resolutions = resolved([inSentence(found, "grammar")], [declineKey(inSentence(declined, "repeated-word"))]);
    expect(propose(resolutions, { fixes: 1, files: 1 }).declined).toBe(isSame ? 1 : 0);
  });

  it("of a box that release 0.1 gave to all of a real word's places still covers them", () => {
    const then = finding("then", "than", { rule: "wrong-word" });
    const shared = boxId({ ...then, rule: "article" });
    expect(boxId(then)).not.toBe(shared);
    expect(tickedFindings(propose(resolved([then], [shared], "tick"), { fixes: 1, files: 1 }))).toEqual([]);
  });

  it("keeps the keys that stored decisions and open pull requests use", () => {
    expect(
      [boxId, declineKey, acceptKey, placeKey].map((key) => key(finding("recieve", "receive"))),
    ).toMatchInlineSnapshot(`
      [
        "faff346fbaf21",
        "0203d815b110",
        "c22e8b57d797",
        "4104af59c23b",
      ]
    `);
  });

  it("by a newer release is refused", () => {
    expect(() => readState({ version: 2 })).toThrow("newer release");
  });
});
