import type { Guard } from "../guard.js";
import { setOff, within } from "./set-off.js";

const TOLERATES_TYPOS =
  /\b(?:fuzz(?:y|iness)|typos?|mis-?spel\w+|mistyp\w+|(?:edit|levenshtein|hamming) distance|levenshtein|approximate(?:ly)? (?:string )?match\w*|phonetic\w*|soundex|trigrams?|spell(?:ing)?[- ]?(?:check|correct|mistake|error)\w*|auto-?correct\w*|did you mean)\b/i;
const INTRODUCES_QUERY = new RegExp(
  String.raw`\b(?:search(?:es|ed|ing)?|quer(?:y|ies|ying)|typ(?:es?|ed|ing)|enter(?:s|ed|ing)?)${within(2)}`,
  "i",
);
const FOUND_ANYWAY =
  /^[^.!?]{0,30}\b(?:(?:still|also) (?:find|match|return|show|get|bring|work)|(?:is|gets|be) corrected|suggests?\b)|^ (?:will |would )?(?:find|match|return)/i;

export const MISSPELT_EXAMPLE: Guard = {
  name: "it is an example of a misspelling",
  applies: (winner) => {
    const example = setOff(winner, "quotation", "emphasis");
    if (!example) return false;
    const { before, after } = example;
    const isQuery = INTRODUCES_QUERY.test(before);
    if (isQuery && FOUND_ANYWAY.test(after)) return true;
    const isQuoted = isQuery || setOff(winner, "quotation") !== undefined;
    return isQuoted && TOLERATES_TYPOS.test(`${before.slice(-200)} ${after.slice(0, 200)}`);
  },
  examples: [
    'The index allows an edit distance of two, so "nearest resturant open" works too.',
    "Typing *annual calandar view* still brings up the page.",
  ],
};
