import fc from "fast-check";
import { expect, it } from "vitest";
import { readJudgeSettings } from "../../src/judge/environment.js";
import { questionFor, readRatings } from "../../src/judge/question.js";
import { doubtful } from "./finding.js";

const ENV = { PROOFPULL_JUDGE_URL: "http://127.0.0.1/v1", PROOFPULL_JUDGE_MODEL: "small" };

it("is off unless a URL is set", () => {
  expect(readJudgeSettings({})).toBeUndefined();
  expect(readJudgeSettings({ ...ENV, PROOFPULL_JUDGE_URL: " " })).toBeUndefined();
});

it.each(["/v1", "/v1/", "/v1/chat/completions"])("finds the endpoint from %s", (path) => {
  const settings = readJudgeSettings({ ...ENV, PROOFPULL_JUDGE_URL: `http://127.0.0.1${path}?version=2` });
  expect(settings?.url.href).toBe("http://127.0.0.1/v1/chat/completions?version=2");
});

it.each([
  ["PROOFPULL_JUDGE_URL", "not a url"],
  ["PROOFPULL_JUDGE_URL", "ftp://127.0.0.1"],
  ["PROOFPULL_JUDGE_URL", "http://user:secret@127.0.0.1"],
  ["PROOFPULL_JUDGE_MODEL", ""],
  ["PROOFPULL_JUDGE_API_KEY", "secret\nkey"],
  ["PROOFPULL_JUDGE_TIMEOUT_SECONDS", "soon"],
  ["PROOFPULL_JUDGE_MAX_FINDINGS", "0"],
])("names %s when it is %j, and quotes no secret", (name, value) => {
  const read = () => readJudgeSettings({ ...ENV, [name]: value });
  expect(read).toThrow(name);
  expect(read).not.toThrow("secret");
});

it("takes nothing from an answer but one of our candidates and a whole score", () => {
  const question = questionFor(doubtful("srot", ["sort", "slot"]));
  const rating = fc.record({
    id: fc.oneof(fc.constant(0), fc.jsonValue()),
    replacement: fc.oneof(fc.constantFrom("sort", "slot", "length"), fc.jsonValue()),
    score: fc.oneof(fc.integer({ min: -10, max: 110 }), fc.jsonValue()),
  });
  const property = fc.property(rating, (given) => {
    const choice = question.candidates.indexOf(given.replacement as string);
    const score = Array.from({ length: 101 }, (_, n) => n).find((n) => n === given.score);
    const isValid = given.id === 0 && choice >= 0 && score !== undefined;
    expect(readRatings(JSON.stringify({ ratings: [given] }), [question])).toEqual([
      isValid ? { choice, score } : undefined,
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
