import type { Mask } from "../layer.js";
import { WordSet } from "../word-set.js";

/** The tool's name for its list, alone on a line but for a few marks; then the lines that are indented further. */
const WORD_LIST = /^([ \t]*)[^\w\s]{1,4} +spelling(?::word-list)?::(.*(?:\r?\n(?:\1[ \t].*|[ \t]*(?=\r?\n)))*)/gm;

/** The words that a document lists for sphinxcontrib-spelling hold for all of it. */
export const sphinxDirectives: Mask = ({ text }) => {
  const listed = Array.from(text.matchAll(WORD_LIST), ([, , words = ""]) => words.split(/\s+/));
  const words = new WordSet(listed.flat(), "any-case");
  return ({ word }) => words.has(word);
};
