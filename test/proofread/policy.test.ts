import { expect, it } from "vitest";
import { afterRating, isOpenToJudge, verdictOn } from "../../src/proofread/policy.js";

const WISHES = { fixConfidence: 0.9, allows: () => false, forbids: () => false };
const HIT = { rule: "spelling", start: 0, end: 3, suggestions: ["the", "ten"], confidence: 0.95, reason: "why" };
const teh = new Set(["teh"]);
const verdict = ({ hit = {}, holds = [], wishes = {}, decisions = {} }) =>
  verdictOn({ hit: { ...HIT, ...hit }, word: "Teh", holds }, { ...WISHES, ...wishes }, decisions);

it.each([
  [{}, "fix", undefined],
  [{ hit: { confidence: 0.89 } }, "suggest", undefined],
  [{ hit: { isOfRealWords: true } }, "suggest", undefined],
  [{ hit: { isOfRealWords: true, confidence: 0.99 } }, "fix", undefined],
  [{ hit: { guard: "it may be a name" } }, "suggest", "suggestion-only"],
  [{ holds: [{ kind: "suggestion-only", why: "it is too wide" }, { kind: "changelog" }] }, "suggest", "changelog"],
  [{ decisions: { onlySuggest: teh } }, "suggest", "ignored-elsewhere"],
  [{ decisions: { quietlySuggest: teh } }, "suggest", "suggestion-only"],
  [{ wishes: { forbids: (word) => word === "the" } }, "suggest", undefined],
  [{ hit: { rule: "correction" }, wishes: { allows: () => true }, decisions: { onlySuggest: teh } }, "fix", undefined],
  [{ wishes: { allows: () => true } }, undefined, undefined],
  [{ hit: { rule: "correction" }, decisions: { ignored: teh } }, undefined, undefined],
])("%j gives %s, held back as %s", (given, action, heldBack) => {
  expect([verdict(given)?.action, verdict(given)?.heldBack]).toEqual([action, heldBack]);
});

it("lets the judge settle a change of real words that is nearly sure, but not one that a guard holds", () => {
  const nearMiss = verdict({ hit: { isOfRealWords: true } });
  expect(nearMiss.reason).toMatch(/^why; held back because .* not quite certain$/);
  expect(isOpenToJudge(nearMiss)).toBe(true);
  expect(afterRating(nearMiss, 95)).toEqual({ action: "fix", reason: "why" });
  expect(isOpenToJudge(verdict({ hit: { isOfRealWords: true, guard: "it may be a name" } }))).toBe(false);
});
