import type { Passage } from "../../text/passage.js";
import { type Hit, inStyleOf, isPlainlySpaced } from "../hit.js";
import type { PatternRule } from "./rule.js";

/** They tell a reader who is stuck that the thing was easy. */
const BELITTLING = new Set(["simply", "basically", "obviously"]);
const CONFIDENCE = 0.5;

function find(passage: Passage): Hit[] {
  const { text, tokens } = passage;
  const hits: Hit[] = [];
  const advice = { rule: "style", confidence: CONFIDENCE, isAdvice: true } as const;
  for (let at = 0; at < tokens.length - 1; at++) {
    const [token, next] = [tokens[at], tokens[at + 1]];
    if (token?.kind === "literal" && token.end - token.start === 3) {
      const written = text.slice(token.start, token.end + 1);
      if (!/^(?:e\.g|i\.e)\.\s/i.test(text.slice(token.start, token.end + 2))) continue;
      const reason = `\`${written}\` is usually followed by a comma`;
      hits.push({ ...advice, start: token.start, end: token.end + 1, suggestions: [`${written},`], reason });
    } else if (token?.kind === "word" && next?.kind === "word" && BELITTLING.has(token.key)) {
      const isNeeded = /^(?:not|more|most|quite|put|as)$/.test(tokens[at - 1]?.key ?? "") || next.key === "put";
      if (isNeeded || !isPlainlySpaced(passage, at + 1) || /[\r\n]/.test(text.slice(token.end, next.start))) continue;
      const kept = inStyleOf(text.slice(token.start, token.end), text.slice(next.start, next.end));
      const reason = `\`${token.key}\` adds nothing, and may put off a reader who finds this hard`;
      hits.push({ ...advice, start: token.start, end: next.end, suggestions: [kept], reason });
    }
  }
  return hits;
}

export const style: PatternRule = {
  name: "style",
  // "e.g." is more than letters, so its key is empty.
  isCue: (word) => word === "" || BELITTLING.has(word),
  find,
  mustFlag: {
    "Simply press the button.": "Press the button.",
    "It is basically a list.": "It is a list.",
    "Bring a snack, e.g. an apple.": "Bring a snack, e.g., an apple.",
  },
  mustNotFlag: [
    "It is not simply a list.",
    "Put simply, it works.",
    "Bring a snack, e.g., an apple.",
    "Run `simply go`.",
  ],
};
