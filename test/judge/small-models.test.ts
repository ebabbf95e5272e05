import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, it } from "vitest";
import { judgeFromEnvironment } from "../../src/judge/judge.js";
import { doubtful } from "./finding.js";
import { type Behaviour, controlOf, type Item, rates, rightAnswer, says, startModelWith } from "./model-server.js";

const FINDINGS = Array.from({ length: 12 }, (_, n) => doubtful(`srot${n}`, ["sort", "slot"]));
const ALL_FIXED = FINDINGS.map(() => ({ action: "fix" }));
const capable = rates((item) => (controlOf(item) ? rightAnswer(item) : { score: 95 }));
const sizes = (requests: { items: Item[] }[]) => requests.map(({ items }) => items.length);

function fails(status: number, message: string): Behaviour {
  return (_, response) => response.writeHead(status).end(JSON.stringify({ error: { code: status, message } }));
}

/** A capable model, behind a server that does something else with some requests. */
function unless(applies: (...request: Parameters<Behaviour>) => unknown, behaviour: Behaviour): Behaviour {
  return (...request) => (applies(...request) ? behaviour : capable)(...request);
}

async function setUp(behaviour: Behaviour, env = {}) {
  const model = await startModelWith(behaviour, behaviour);
  const problems: string[] = [];
  const stored = new Map<string, string>();
  const set = async (entries: Map<string, string>) => {
    for (const [key, value] of entries) stored.set(key, value);
  };
  const options = { cache: { get: async () => stored, set }, onProblem: (text: string) => problems.push(text) };
  const judge = judgeFromEnvironment({ ...model.env, ...env }, options);
  return { ...model, problems, stored, review: (findings = FINDINGS) => judge?.review(findings) };
}

describe("the control questions", () => {
  const except = (word: string, rating: object) =>
    rates((item) => ({ ...rightAnswer(item), ...(item.word === word && rating) }));

  it.each<[string, Behaviour, string]>([
    ["rates everything highly", rates(() => ({ score: 100 })), "wrong fix in 7 of 10"],
    ["rates everything 0", rates(() => ({ score: 0 })), "dismissed a real mistake in 5 of 10"],
    ["rates everything alike", rates(() => ({ score: 50 })), "no higher than a sound sentence in 5 of 10"],
    ["counts upwards", rates(({ id }) => ({ score: id + 2 })), "dismissed a real mistake"],
    ["would spoil one sound sentence", except("mutex", { score: 90 }), "wrong fix in 1 of 10"],
    ["is sure of the wrong candidate", except("form", { replacement: "for" }), "wrong fix in 1 of 10"],
    ["makes up a replacement", except("mutex", { replacement: "simply" }), "no valid rating for 1 of 10"],
    ["chats", says(() => 'Question: "What is this?"\n\nAnswer: "Here is an example:"'), "no valid rating"],
  ])("keep every sentence from a model that %s", async (_, behaviour, problem) => {
    const { review, problems, requests, stored } = await setUp(behaviour);
    expect(await review()).toEqual(FINDINGS);
    expect(problems).toEqual([expect.stringContaining(problem)]);
    expect([requests.length, stored.size]).toEqual([0, 0]);
  });

  it("allow for some doubt", async () => {
    const { review, problems } = await setUp(
      rates((item) => ({ ...rightAnswer(item), score: controlOf(item) ? (controlOf(item)?.right ? 75 : 40) : 95 })),
    );
    expect(await review()).toMatchObject(ALL_FIXED);
    expect(problems).toEqual([]);
  });

  it("are asked in each scan that has something new to ask", async () => {
    const { review, controls } = await setUp(capable);
    await review();
    await review();
    expect(controls).toHaveLength(1);
    await review([doubtful("sned", ["send"])]);
    expect(controls).toHaveLength(2);
  });
});

describe("structured output", () => {
  it("allows one rating of each item, with one of its own candidates", async () => {
    const { review, requests } = await setUp(capable);
    await review([doubtful("srot", ["sort", "slot"]), doubtful("sned", ["send"])]);
    const allows = new Ajv2020().compile(requests[0]?.body.response_format?.json_schema.schema ?? {});
    const first = { id: 0, replacement: "slot", score: 0 };
    const second = { id: 1, replacement: "send", score: 100 };
    expect(allows({ ratings: [first, second] })).toBe(true);
    for (const rest of [
      [],
      [first],
      [second, second],
      [{ ...second, replacement: "sort" }],
      [{ ...second, score: 0.5 }],
    ]) {
      expect(allows({ ratings: [first, ...rest] })).toBe(false);
    }
  });

  it.each([
    ["response_format", 400, "bad request", 2, 0],
    ["response_format", 500, "response_format.type must be text or json_object", 2, 0],
    ["temperature", 422, "only the default is supported", 3, undefined],
  ])("does without %s for the rest of a scan after status %i", async (field, status, message, tries, temperature) => {
    const { review, controls, requests } = await setUp(unless((_, __, body) => field in body, fails(status, message)));
    expect(await review()).toMatchObject(ALL_FIXED);
    expect(controls).toHaveLength(tries);
    expect(requests.map(({ body }) => body.temperature)).toEqual([temperature, temperature]);
  });
});

describe("a request that is too long", () => {
  const overContext = fails(400, "request (900 tokens) exceeds the available context size (512 tokens)");
  const cutOff = says(() => '{ "ratings": [ { "id": 0, "replacement": "sort", "score": 0 }, { "', "length");

  it.each([
    ["the context", overContext],
    ["the reply's limit", cutOff],
    ["a proxy", fails(413, "")],
  ])("for %s is halved, and keeps its schema", async (_, behaviour) => {
    const { review, controls, requests } = await setUp(unless((items) => items.length > 5, behaviour));
    expect(await review()).toMatchObject(ALL_FIXED);
    expect(sizes([...controls, ...requests])).toEqual([10, 5, 5, 5, 5, 2]);
    expect(requests.at(-1)?.body).toHaveProperty("response_format");
  });

  it("for a slow server is halved", async () => {
    const slow = unless(
      (items) => items.length > 5 && !items.some(controlOf),
      () => {},
    );
    const { review, requests } = await setUp(slow, { PROOFPULL_JUDGE_TIMEOUT_SECONDS: "1" });
    expect(await review()).toMatchObject(ALL_FIXED);
    expect(sizes(requests)).toEqual([10, 5, 5, 2]);
  });

  it.each([
    ["context is too small", overContext],
    ["cut off", cutOff],
  ])("even with one question says %j", async (problem, behaviour) => {
    const { review, controls, problems } = await setUp(behaviour);
    expect(await review()).toEqual(FINDINGS);
    expect([sizes(controls), problems]).toEqual([[10, 5, 2, 1], [expect.stringContaining(problem)]]);
  });
});

describe("the log", () => {
  it.each([
    [400, "status 400"],
    [401, "PROOFPULL_JUDGE_API_KEY"],
    [404, "PROOFPULL_JUDGE_MODEL"],
    [503, "still loading"],
  ])("explains status %i without quoting the server", async (status, problem) => {
    const { review, problems } = await setUp(fails(status, "secret"));
    expect(await review()).toEqual(FINDINGS);
    expect(problems).toEqual([expect.stringContaining(problem)]);
    expect(problems.join()).not.toContain("secret");
  });

  it("names the variable after the one time-out that a silent server costs", async () => {
    const { review, problems, controls } = await setUp(() => {}, { PROOFPULL_JUDGE_TIMEOUT_SECONDS: "0.5" });
    expect(await review()).toEqual(FINDINGS);
    expect([controls.length, problems]).toEqual([1, [expect.stringContaining("PROOFPULL_JUDGE_TIMEOUT_SECONDS")]]);
  });

  it("counts the questions that got no rating", async () => {
    const { review, problems } = await setUp(
      rates((item) => (controlOf(item) ? rightAnswer(item) : { score: item.word === "srot3" ? "high" : 95 })),
    );
    await review();
    expect(problems).toEqual(["the judge gave no valid rating for 1 of 12 questions"]);
  });
});
