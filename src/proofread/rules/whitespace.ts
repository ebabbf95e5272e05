import type { Block } from "../../markdown/blocks.js";
import { maskInline } from "../../markdown/inline.js";
import { LETTER } from "../../markdown/letters.js";
import type { Hit } from "../passage.js";
import type { Examples } from "./rule.js";

const DOUBLE_SPACE = new RegExp(`(?<=[${LETTER},]) {2,3}(?=[${LETTER}])`, "g");

function hit(start: number, end: number, after: string, reason: string): Hit {
  return { rule: "whitespace", start, end, suggestions: [after], confidence: 1, reason };
}

/** Runs of spaces and tabs that end a line, as offsets into the text. */
function lineEnds(text: string, from: number, to: number): [start: number, end: number][] {
  const runs = text.slice(from, to).matchAll(/(?<![ \t])[ \t]+(?=[\r\n]|$)/g);
  return [...runs].map((run) => [from + run.index, from + run.index + run[0].length]);
}

function inBlock(text: string, block: Block): Hit[] {
  const visible = maskInline(text.slice(block.start, block.end));
  const isProse = (offset: number): boolean => visible[offset - block.start] === text[offset];
  const hits: Hit[] = [];
  for (const [start, end] of lineEnds(text, block.start, block.end)) {
    const isHardBreak = end < block.end && text.slice(start, end).endsWith("  ");
    // Without its space, a backslash would become a hard break.
    if (!isHardBreak && isProse(start) && text[start - 1] !== "\\")
      hits.push(hit(start, end, "", "white space ends the line"));
  }
  if (block.kind !== "paragraph" || visible.includes("|")) return hits;
  for (const { index, 0: spaces } of visible.matchAll(DOUBLE_SPACE)) {
    const start = block.start + index;
    if (text.startsWith(spaces, start))
      hits.push(hit(start, start + spaces.length, " ", "more than one space lies between two words"));
  }
  return hits;
}

/** Stray white space in a whole file. Code, HTML and the two spaces of a hard break are left as they are. */
export function findStrayWhitespace(text: string, blocks: readonly Block[]): Hit[] {
  return blocks.flatMap((block, at) => {
    if (block.kind === "code" || block.kind === "html") return [];
    const next = blocks[at + 1];
    const mayBeCutShort = !/^(?:[\r\n]|$)/.test(text.charAt(block.end));
    if (mayBeCutShort) return [];
    const blankLines = lineEnds(text, block.end, next?.lineStart ?? text.length).filter(([start]) =>
      /[\r\n]/.test(text.charAt(start - 1)),
    );
    return [
      ...inBlock(text, block),
      ...blankLines.map(([start, end]) => hit(start, end, "", "the line holds only white space")),
    ];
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
