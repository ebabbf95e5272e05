import { around } from "../../text/shown.js";
import type { Guard, Winner } from "./guard.js";

/** Since the sentence began, an "if" that no comma or "then" has closed. */
const OPEN_CONDITION = /\b(?:if|when|whenever|once|unless)\b(?:(?!\bthen\b)[^,;:.!?]|\.\w)*$/i;
const CLOSES_CONDITION = /^[^.!?]*?(?:[,:;]|\bthen\b)/;
const REACH = 200;

/** The networks see eight words each way, and the "if" is often further off. */
function mayOpenConsequence({ passage, reading: { written }, hit }: Winner): boolean {
  if (written !== "then") return false;
  const { before, after } = around(passage, hit, REACH);
  return OPEN_CONDITION.test(before) && !CLOSES_CONDITION.test(after);
}

export const CONSEQUENCE: Guard = {
  name: "this “then” may answer an “if”",
  slips: ["look-alike"],
  applies: mayOpenConsequence,
  examples: ["If the box is larger then one porter is too few.", "If you need more then you can order them."],
};
