import { describe, expect, it } from "vitest";
import { GUARDS } from "../../src/proofread/guards/index.js";
import { fixesOf, scanned } from "../scan/memory-source.js";
import { guardsOn, repositoryOf } from "./places.js";

describe.each(GUARDS)("$name", ({ name, examples }) => {
  it.each(examples)("holds back a reading of %j", async (text) => {
    expect(await guardsOn(text)).toContain(name);
    expect(fixesOf(await scanned(repositoryOf(text), { comments: true }))).toEqual([]);
  });
});

it("a guard's name reaches the reader, and the confidence stays the model's", async () => {
  const { findings } = await scanned("Incorrect: you will recieve a letter.");
  expect(findings).toMatchObject([{ action: "suggest", heldBack: "suggestion-only", replacement: "receive" }]);
  expect(findings[0].reason).toMatch(/; held back because it may be quoted on purpose$/);
  expect(findings[0].confidence).toBeGreaterThan(0.9);
});
