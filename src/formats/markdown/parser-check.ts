import type { Nodes, Root } from "mdast";
import type { Range } from "../../text/splice.js";

type Stretch = [start: number, end: number];

/** remark takes quadratic time on brackets. */
export const MAX_BRACKETS = 1000;

const SHOWS_ATTRIBUTE = /\s(?:alt|ALT)\s*=|^<[A-Z][^<>]*="/;

function collectNonProse(node: Nodes, source: string, ranges: Stretch[]): void {
  const start = node.position?.start.offset ?? 0;
  const end = node.position?.end.offset ?? 0;
  if (node.type === "inlineCode" || node.type === "code" || node.type === "definition") ranges.push([start, end]);
  else if (node.type === "html" && node.value.endsWith(">") && !SHOWS_ATTRIBUTE.test(node.value))
    ranges.push([start, end]);
  else if (node.type === "image") ranges.push([source.lastIndexOf("](", end), end]);
  else if (node.type === "link") {
    const textEnd = source[start] === "[" ? node.children.at(-1)?.position?.end.offset : undefined;
    ranges.push([textEnd ?? start, end]);
  }
  if ("children" in node) for (const child of node.children) collectNonProse(child, source, ranges);
}

/** The stretches of a parsed text that are code, tags or link targets. */
function nonProseRanges(tree: Root, source: string): Stretch[] {
  const ranges: Stretch[] = [];
  collectNonProse(tree, source, ranges);
  return ranges;
}

const PLAIN_MARKUP = String.raw`(?<![\\\x60])\x60[^\x60]{1,999}\x60(?!\x60)|\]\([^\s()<>\x60\\]{0,999}\)|</?[a-z](?:[^<>\x60"'\\]|"[^"<>\x60]*"|'[^'<>\x60]*'){0,999}>`;
const MARKUP = new RegExp(String.raw`${PLAIN_MARKUP}|(\x60|\]\(|<[a-z/!?])`, "gi");

/** Where the first code span, link or tag begins that is not of the plainest kind; from there on a parser must say. */
function intricateFrom(block: string): number {
  for (const found of block.matchAll(MARKUP)) if (found[1]) return found.index;
  return block.length;
}

/** Undefined if it has too many brackets to ask. */
async function parseNonProse(block: string): Promise<Stretch[] | undefined> {
  if (block.split(/[[\]<]/, MAX_BRACKETS + 1).length > MAX_BRACKETS) return undefined;
  const { fromMarkdown } = await import("mdast-util-from-markdown");
  // Emphasis never decides what is prose and is slow to pair. The first letter keeps the block one paragraph.
  const inline = `x${block.replace(/[*_]/g, "x").replace(/[\r\n][ \t>]*/g, (gap) => " ".repeat(gap.length))}`;
  return nonProseRanges(fromMarkdown(inline), inline).map(([start, end]) => [start - 1, end - 1]);
}

/** remark has the last word on a block that is about to be edited. */
export async function isProseToRemark(block: string, ranges: readonly Range[]): Promise<boolean[]> {
  const plainUntil = intricateFrom(block);
  const hidden = ranges.every(({ start }) => start < plainUntil) ? [] : await parseNonProse(block);
  return ranges.map((range) => hidden?.every(([start, end]) => range.end <= start || range.start >= end) === true);
}
