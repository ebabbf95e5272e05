import { convert } from "@asciidoctor/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { documents, GENERATED_WORD } from "./documents.js";
import { proseWords, rewritten } from "./reading.js";

const RUNS = { seed: 18, numRuns: Number(process.env.ASCIIDOC_RUNS ?? 250) };

/** In a list, Asciidoctor.js reads on past the `+`. The reader stops there, as Asciidoctor does in Ruby. */
const CODE_BEFORE_CONTINUATION = /^\[(?:source|literal|verse).*\r?\n(?:.+\r?\n)+\+\r?$/m;

const htmlOf = async (text: string): Promise<string> =>
  String(await convert(text, { safe: "secure", logger: null, attributes: { "sectids!": "", experimental: "" } }));

/** Its tags with their attributes, and its code. */
const notProse = (html: string): string[] =>
  html.replace(/ alt="[^"]*"/g, "").match(/<(code|pre|kbd)\b[\s\S]*?<\/\1>|<[^<>]*>/g) ?? [];

describe("against Asciidoctor", { timeout: 300_000 }, () => {
  test("the reader alone takes nothing verbatim for prose", async () => {
    let read = 0;
    const agrees = async (text: string): Promise<void> => {
      fc.pre(!CODE_BEFORE_CONTINUATION.test(text));
      const verbatim = new Set(
        (await htmlOf(text))
          .match(/<pre\b[\s\S]*?<\/pre>/g)
          ?.join()
          .match(GENERATED_WORD),
      );
      const words = proseWords(text).map(({ word }) => word);
      read += words.length;
      expect(words.filter((word) => verbatim.has(word))).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(documents, agrees), RUNS);
    expect(read).toBeGreaterThan(3 * RUNS.numRuns);
  });

  test("a fix changes nothing but prose", async () => {
    let changed = 0;
    const keeps = async (text: string, replacement: string, every: number): Promise<void> => {
      let count = 0;
      const result = await rewritten(text, () => (count++ % every === 0 ? replacement : undefined));
      if (result !== text) changed++;
      expect(notProse(await htmlOf(result))).toEqual(notProse(await htmlOf(text)));
    };
    const replacements = fc.constantFrom("word", "a much longer one", "it's", "a", "one, two", "NOTE:", "i.");
    await fc.assert(fc.asyncProperty(documents, replacements, fc.integer({ min: 1, max: 5 }), keeps), RUNS);
    expect(changed).toBeGreaterThan(RUNS.numRuns / 2);
  });
});
