import { expect, it } from "vitest";
import { CONFIG, wrong } from "../pull-request-life/scene.js";
import { TERMS, termIn, WITH_SUGGESTION, withDashboard } from "./scene.js";

it("house terms count uses as a name, a copied sentence once, and no misspelling or ignored word", async () => {
  const { app, github, repo, as } = await withDashboard({
    ...WITH_SUGGESTION,
    "c.md": `${termIn("gizmod")}\n${termIn("GizmoD")}\n${termIn("PromDash")}`,
    "d.md": `${termIn("enviroment")}\n${termIn("wibblet")}`,
  });
  for (const name of ["a", "b", "c"])
    github.createRepository(`acme/${name}`, { "a.md": "Start the zorblax first.\n\nWe like GizmoD here.\n" });
  repo.pull.comment("/ignore enviroment wibblet");
  await app.settle();
  expect((await (await as("reader")).read(TERMS)).terms).toEqual([
    { word: "gizmod", uses: 9, contexts: 3, repositories: 4 },
    { word: "promdash", uses: 3, contexts: 0, repositories: 1 },
  ]);
});

it("looking a word up says why it is accepted or doubted, with its counts and a sentence", async () => {
  const { app, repo, as } = await withDashboard({
    ...WITH_SUGGESTION,
    "c.md": `${termIn("**frobnicator**")}\n${termIn("PromDash")}\nWe run Kubernetes on a qzxwv here.\n`,
    "d.md": wrong("occured"),
    [CONFIG]: "words: [occured]\n",
  });
  repo.pull.comment("/ignore seperate");
  await app.settle();
  const reader = await as("reader");
  const lookUp = async (word: string) => {
    const { lookup } = await reader.read(`${TERMS}?q=${word}`);
    return { ...lookup, why: lookup.reasons.join(" ") };
  };
  for (const [word, verdict, uses, why] of [
    ["Frobnicator", "house-term", 3, /3 different contexts\. From 3 on/],
    ["promdash", "house-term", 3, /taken for a name/],
    ["kubernetes", "technical", 1, /dictionary of technical terms/],
    ["reply", "english", 1, /English dictionary/],
    ["recieve", "fix", 1, /In docs it should be `receive`.*known misspelling/],
    ["untill", "suggest", 1, /may be `until`.*changelog/],
    ["seperate", "allowed", 1, /ignored it in docs/],
    ["occured", "allowed", 1, /word list or a config allows it in docs/],
    ["qzxwv", "unknown", 1, /1 different context, where a house term needs 3.*no correction/],
  ] as const) {
    const example = { repository: "docs", word: expect.stringMatching(new RegExp(`^${word}$`, "i")) };
    expect(await lookUp(word), word).toMatchObject({ verdict, uses, why: expect.stringMatching(why), example });
  }
  expect((await lookUp("frobnicator")).example).toMatchObject({ before: "We restart one ", after: " every day." });
  expect(await lookUp("giraffe")).toMatchObject({
    verdict: "english",
    uses: 0,
    why: expect.stringContaining("does not have it"),
  });
  expect((await reader.read(`${TERMS}?q=a%20%25b`)).lookup).toBeUndefined();
});

it("a search looks among all of the terms, not only the 2,000 that are listed", async () => {
  const { app, repo, as } = await withDashboard();
  const spelt = (number: number) => `zq${[...String(number)].map((digit) => "bcdfghjklm"[Number(digit)]).join("")}x`;
  const counts = (uses: number) => ({ uses, contexts: 3, capitalised: 0, code: 0 });
  await app.store.words.replace(
    repo.id,
    new Map(Array.from({ length: 2500 }, (_, at) => [spelt(at), counts(9000 - at)])),
  );
  const reader = await as("reader");
  expect(await reader.read(TERMS)).toMatchObject({ terms: { length: 2000 }, total: 2500 });
  expect((await reader.read(`${TERMS}?q=${spelt(2499)}`)).terms).toMatchObject([{ uses: 6501 }]);
});
