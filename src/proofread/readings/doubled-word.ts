import { FUNCTION_WORDS } from "../../lexicon/function-words.js";
import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import type { World } from "../../model/world.js";
import type { Passage } from "../../text/passage.js";
import type { Token } from "../../text/tokens.js";
import { isJoined, isPlainlySpaced } from "../hit.js";
import { alternativesTo } from "./other-word.js";
import type { Reading } from "./reading.js";
import { SMALL_WORDS } from "./small-word.js";

/** Whether the token at a position is the same free-standing word as the one before, and no name. */
export function isDoubled(passage: Passage, at: number): boolean {
  const { text, tokens } = passage;
  const [first, second] = [tokens[at - 1] as Token, tokens[at] as Token];
  const { key } = second;
  if (first.kind !== "word" || second.kind !== "word" || !isPlainlySpaced(passage, at)) return false;
  const endsCompound = isJoined(first) && !(key === "or" && tokens[at - 2]?.key === "and");
  if (endsCompound || isJoined(tokens[at + 1]) || /^['’(]/.test(text.charAt(second.end))) return false;
  if (tokens[at - 2]?.key === key || tokens[at + 1]?.key === key || (key.length < 2 && key !== "a")) return false;
  const opensSentence = first.gap === "start" && !second.isCapitalised;
  const isCaseAlike = first.isCapitalised === second.isCapitalised && (!first.isCapitalised || FUNCTION_WORDS.has(key));
  return (opensSentence || isCaseAlike) && lexicon().is(key, Trait.english);
}

/** One of the two is too many, or either stands for another word: "it it" for "it is". `at` is the second. */
export function doubledReadings(written: string, at: number, world: World): Reading[] {
  const others = new Set([...SMALL_WORDS, "out", "up", ...alternativesTo(written, world).map(({ meant }) => meant)]);
  others.delete(written);
  return [
    { slip: "doubled", at, written, meant: "" },
    ...[at - 1, at].flatMap((each) =>
      [...others].map((meant): Reading => ({ slip: "stand-in", at: each, written, meant })),
    ),
  ];
}
