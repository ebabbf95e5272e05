import { describe, expect, it } from "vitest";
import { type JudgeCache, judgeFromEnvironment } from "../../src/judge/judge.js";
import type { Finding } from "../../src/proofread/finding.js";
import { doubtful } from "./finding.js";
import { type Behaviour, rates, says, startModel } from "./model-server.js";

const SORT = doubtful("srot", ["sort", "slot"]);
const sure = rates(() => ({ score: 95 }));
const many = (count: number) =>
  Array.from({ length: count }, (_, n) => doubtful(`word${n}`, ["word"], { confidence: n / 100 }));

async function setUp(behaviours: Behaviour[], env: Record<string, string> = {}, cache?: JudgeCache) {
  const model = await startModel(...behaviours);
  const problems: string[] = [];
  const judge = judgeFromEnvironment({ ...model.env, ...env }, { cache, onProblem: (text) => problems.push(text) });
  return { ...model, problems, review: (findings: Finding[]) => judge?.review(findings) };
}

function memoryCache(entries = new Map<string, string>()) {
  const set = async (added: Map<string, string>) => {
    for (const [key, value] of added) entries.set(key, value);
  };
  return { entries, get: async () => entries, set };
}

describe("verdicts", () => {
  it.each([
    [100, ["fix"]],
    [90, ["fix"]],
    [89, ["suggest"]],
    [21, ["suggest"]],
    [20, []],
    [0, []],
  ])("a score of %i leaves %j", async (score, actions) => {
    const { review } = await setUp([rates(() => ({ score }))]);
    expect((await review([SORT]))?.map(({ action }) => action)).toEqual(actions);
  });

  it("marks a fix as the judge's", async () => {
    const { review } = await setUp([sure]);
    const reason = "one letter from `sort` (model judge rated `sort` 95/100)";
    expect(await review([SORT])).toEqual([{ ...SORT, action: "fix", confidence: 0.95, reason }]);
  });

  it("lets the model choose another of our candidates", async () => {
    const { review } = await setUp([rates(() => ({ score: 92, replacement: "slot" }))]);
    expect(await review([SORT])).toMatchObject([
      { replacement: "slot", suggestions: ["slot", "sort"], edit: { before: "srot", after: "slot" } },
    ]);
  });

  it("reads an answer wrapped in thoughts and a code fence", async () => {
    const answer = '<think>{"hm"}</think>```json\n{"ratings":[{"id":0,"replacement":"sort","score":99}]}\n```';
    const { review } = await setUp([says(() => answer)]);
    expect(await review([SORT])).toMatchObject([{ action: "fix" }]);
  });

  it("never asks about a fix, or about a place that was held back", async () => {
    const { review, requests } = await setUp([sure]);
    const findings: Finding[] = [
      { ...SORT, action: "fix" },
      { ...SORT, heldBack: "linked-heading" },
    ];
    expect(await review(findings)).toEqual(findings);
    expect(requests).toEqual([]);
  });
});

describe("requests", () => {
  it("sends the sentence and the candidates, and no path", async () => {
    const { review, requests } = await setUp([sure], { PROOFPULL_JUDGE_API_KEY: "key-1" });
    await review([SORT]);
    expect(requests).toMatchObject([
      { url: "/v1/chat/completions", headers: { authorization: "Bearer key-1" }, body: { model: "test-model" } },
    ]);
    expect(requests[0]?.items).toEqual([
      { id: 0, before: "We ", word: "srot", after: " the mail.", candidates: ["sort", "slot"] },
    ]);
  });

  it("asks in batches, and once for copies of a sentence", async () => {
    const { review, requests } = await setUp([sure]);
    const judged = await review([...many(45), ...many(45)]);
    expect(requests.map(({ items }) => items.length)).toEqual([10, 10, 10, 10, 5]);
    expect(judged?.filter(({ action }) => action === "fix")).toHaveLength(90);
  });

  it("spends the cap on the likeliest findings, and says so", async () => {
    const { review, problems } = await setUp([sure], { PROOFPULL_JUDGE_MAX_FINDINGS: "2" });
    expect((await review(many(4)))?.map(({ action }) => action)).toEqual(["suggest", "suggest", "fix", "fix"]);
    expect(problems).toEqual([expect.stringContaining("2 unrated")]);
  });
});

describe("the cache", () => {
  it("answers a second scan, and holds no text", async () => {
    const cache = memoryCache();
    const { review, requests } = await setUp([sure], {}, cache);
    expect(await review([SORT])).toEqual(await review([SORT]));
    expect(requests).toHaveLength(1);
    expect(JSON.stringify([...cache.entries])).not.toMatch(/srot|sort|mail/);
  });

  it("is not used for another model, or when an entry is damaged", async () => {
    const cache = memoryCache();
    await (await setUp([sure], {}, cache)).review([SORT]);
    const other = await setUp([sure], { PROOFPULL_JUDGE_MODEL: "other" }, cache);
    await other.review([SORT]);
    for (const key of cache.entries.keys()) cache.entries.set(key, '{"choice":7,"score":99}');
    await other.review([SORT]);
    expect(other.requests).toHaveLength(2);
  });

  it("may fail without stopping the judge", async () => {
    const broken = () => Promise.reject(new Error("disk full"));
    const { review, problems } = await setUp([sure], {}, { get: broken, set: broken });
    expect(await review([SORT])).toMatchObject([{ action: "fix" }]);
    expect(problems).toContain("the judge's cache could not be used");
  });
});

describe("a server with ways of its own", () => {
  const limited: Behaviour = (_, response) => response.writeHead(429, { "retry-after": "0" }).end();

  it("gets one message, from the user", async () => {
    const { review, requests } = await setUp([sure]);
    await review([SORT]);
    expect(requests[0]?.body.messages).toEqual([
      { role: "user", content: expect.stringContaining("spelling checker") },
    ]);
  });

  it("is asked again after a rate limit, three times at most", async () => {
    const patient = await setUp([limited, limited, limited, sure]);
    expect(await patient.review([SORT])).toMatchObject([{ action: "fix" }]);
    const hopeless = await setUp([limited]);
    expect(await hopeless.review([SORT])).toEqual([SORT]);
    expect([hopeless.requests.length, hopeless.problems]).toEqual([4, [expect.stringContaining("status 429")]]);
  });

  it.each([
    ["1.0", ["suggest", "fix"]],
    ["1", ["fix"]],
  ])("scores %s beside a 95, which leaves %j", async (score, actions) => {
    const ratings = [score, "95.0"].map((each, id) => `{"id":${id},"replacement":"word","score":${each}}`);
    const { review } = await setUp([says(() => `{"ratings":[${ratings}]}`)]);
    expect((await review(many(2).reverse()))?.map(({ action }) => action)).toEqual(actions);
  });
});

describe("the local verdict stands", () => {
  const twice = JSON.stringify({ ratings: [0, 99].map((score) => ({ id: 0, replacement: "sort", score })) });
  it.each<[string, Behaviour, string]>([
    ["a server error", (_, response) => response.writeHead(500).end("srot"), "status 500"],
    ["a rate limit", (_, response) => response.writeHead(429, { "retry-after": "3600" }).end(), "status 429"],
    ["a redirect", (_, response) => response.writeHead(307, { location: "/elsewhere" }).end(), "status 307"],
    ["a dropped connection", (_, response) => response.destroy(), "could not be reached"],
    ["a web page", (_, response) => response.end("<html>srot</html>"), "not a chat completion"],
    ["a huge reply", (_, response) => response.end(" ".repeat(2_000_000)), "too long"],
    ["prose", says(() => "I think srot is wrong."), "no valid rating"],
    ["text of the model's own", rates(() => ({ score: 100, replacement: "<script>" })), "no valid rating"],
    ["a score out of range", rates(() => ({ score: 101 })), "no valid rating"],
    ["a score from 0 to 1", rates(() => ({ score: 0.97 })), "no valid rating"],
    ["a score of 1 that may mean sure", rates(() => ({ score: 1 })), "no valid rating"],
    ["a score in words", rates(() => ({ score: "high" })), "no valid rating"],
    ["an unknown item", rates(() => ({ score: 99, id: 5 })), "no valid rating"],
    ["two answers to one item", says(() => twice), "no valid rating"],
  ])("after %s", async (_, behaviour, problem) => {
    const cache = memoryCache();
    const { review, problems, requests } = await setUp([behaviour], {}, cache);
    expect(await review([SORT])).toEqual([SORT]);
    expect(problems).toEqual([expect.stringContaining(problem)]);
    expect(problems.join()).not.toContain("srot");
    expect([requests.length, cache.entries.size]).toEqual([1, 0]);
  });

  it.each<[string, Behaviour]>([
    ["never answers", () => {}],
    ["stalls in mid-reply", (_, response) => response.write("{")],
  ])("when the server %s", async (_, behaviour) => {
    const { review, problems } = await setUp([behaviour], { PROOFPULL_JUDGE_TIMEOUT_SECONDS: "0.2" });
    expect(await review(many(45))).toEqual(many(45));
    expect(problems).toEqual([expect.stringContaining("within 0.2 s")]);
  });

  it("only for what a failure left unrated", async () => {
    const { review, requests } = await setUp([sure, (_, response) => response.writeHead(503).end()]);
    expect((await review(many(45)))?.filter(({ action }) => action === "fix")).toHaveLength(10);
    expect(requests).toHaveLength(2);
  });
});
