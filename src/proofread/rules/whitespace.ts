import type { Block } from "../../formats/format.js";
import { sourceOf } from "../../formats/read.js";
import { LETTER } from "../../text/letters.js";
import { sentenceAround } from "../../text/shown.js";
import type { Range } from "../../text/splice.js";
import type { Hit } from "../hit.js";
import { contextOf, type Quoted } from "../locate.js";
import type { Examples } from "./rule.js";

const DOUBLE_SPACE = new RegExp(`(?<=[${LETTER},]) {2,3}(?=[${LETTER}])`, "g");

/** The hit's offsets count from the start of the block, and may lie beyond its end. */
export interface Stray extends Quoted {
  block: Block;
  hit: Hit;
}

/** Runs of spaces and tabs that end a line. */
function lineEnds(text: string): Range[] {
  const runs = text.matchAll(/(?<![ \t])[ \t]+(?=[\r\n]|$)/g);
  return Array.from(runs, ({ 0: run, index }) => ({ start: index, end: index + run.length }));
}

function stray(block: Block, { start, end }: Range, after: string, reason: string, masked?: string): Stray {
  const { excerpt, syntax } = block;
  const inExcerpt = { start: block.start + start, end: block.start + end };
  const passage = masked !== undefined && { syntax, source: sourceOf(block), text: masked };
  return {
    block,
    hit: { rule: "whitespace", start, end, suggestions: [after], confidence: 1, reason },
    word: excerpt.text.slice(inExcerpt.start, inExcerpt.end),
    context: contextOf(excerpt.text, syntax, inExcerpt),
    sentence: passage ? sentenceAround(passage, { start, end }) : { before: "", after: "" },
  };
}

function inBlock(block: Block): Stray[] {
  const source = sourceOf(block);
  const text = block.syntax.mask(source, block.role);
  const ends = lineEnds(source).filter(({ start }) => text[start] === source[start]);
  const doubles = block.role !== "paragraph" || text.includes("|") ? [] : [...text.matchAll(DOUBLE_SPACE)];
  return [
    ...ends.map((range) => stray(block, range, "", "white space ends the line", text)),
    ...doubles
      .filter(({ 0: spaces, index }) => source.startsWith(spaces, index))
      .map(({ 0: spaces, index }) => ({ start: index, end: index + spaces.length }))
      .map((range) => stray(block, range, " ", "more than one space lies between two words", text)),
  ].sort((a, b) => a.hit.start - b.hit.start);
}

function blankLinesAfter({ excerpt, syntax, end }: Block, next: Block | undefined): Stray[] {
  const { text } = excerpt;
  const to = !next ? text.length : next.excerpt === excerpt ? text.lastIndexOf("\n", next.start) : end;
  const [gap, between] = [{ role: "code", syntax, excerpt, start: end, end: to } as const, text.slice(end, to)];
  return lineEnds(between)
    .filter(({ start }) => between[start - 1] === "\n")
    .map((range) => stray(gap, range, "", "the line holds only white space"));
}

/** Stray white space in a whole file, in order. Code and comments are left as they are. */
export function findStrayWhitespace(blocks: readonly Block[]): Stray[] {
  return blocks.flatMap((block, at) => {
    const { role, isComment, excerpt, end } = block;
    const mayBeCutShort = !/^[\r\n]?$/.test(excerpt.text.charAt(end));
    if (role === "code" || role === "embedded" || role === "label" || isComment || mayBeCutShort) return [];
    return [...inBlock(block), ...blankLinesAfter(block, blocks[at + 1])];
  });
}

export const whitespace: Examples = {
  mustFlag: {
    "One line \nand another.\t\n": "One line\nand another.\n",
    "# Title  \n  \nThe end.  \n": "# Title\n\nThe end.\n",
    "Two  spaces are one too many.": "Two spaces are one too many.",
  },
  mustNotFlag: [
    "A hard break  \nstays.\n",
    "One sentence.  Another sentence.\n",
    "```\ncode  keeps \n  \nits spaces \n```\n",
    "Type `a  b` here.\n",
    "| left  side | right |\n| --- | --- |\n",
  ],
};
