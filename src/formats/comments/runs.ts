import type { Range } from "../../text/splice.js";
import { type Excerpt, ExcerptBuilder } from "../excerpt.js";
import type { Comment } from "./scan/scanner.js";

/** A block comment, a docstring, or line comments that follow one another. */
export interface Run extends Comment {
  /** Such as `//`, `///` or `/**`. */
  opener: string;
  /** Each line's text, without the marks of a comment and without its line break. */
  lines: Range[];
}

const OPENER = /\/\/[/!]<?(?!\/)|\/\/+|\/\*[*!]<?(?![*/])|\/\*+(?!\/)|\/\*|#[:']?(?=\s)|#+|"""\\?|'''\\?|=begin.*/y;
const CLOSER = /(?:(?<!\*)\*+\/|"""|'''|=end)$/;
const NEXT_LINE = /[ \t]*\r?\n([ \t]*)/y;
const STARS = /[ \t]*\*(?:\*+(?=\s))?/y;
const INDENT = /[ \t]*/y;
/** After a comment's mark, a tab indents and a space does not. */
const PADDING = / */y;
const FURTHEST_COLUMN = 400;

function lengthAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex - at : 0;
}

function columnOf(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && offset - start < FURTHEST_COLUMN && text[start - 1] !== "\n") start--;
  return offset - start;
}

function linesWithin(text: string, { kind, start, end }: Comment, opener: string): Range[] {
  const from = start + opener.length;
  let at = from;
  const lines = text
    .slice(from, end)
    .replace(CLOSER, "")
    .split("\n")
    .map((line): Range => {
      const range = { start: at, end: at + line.length - (line.endsWith("\r") ? 1 : 0) };
      at += line.length + 1;
      return range;
    });
  const [first, ...rest] = lines as [Range, ...Range[]];
  const filled = rest.filter((line) => lengthAt(INDENT, text, line.start) < line.end - line.start);
  const starred = kind === "block" ? filled.filter((line) => lengthAt(STARS, text, line.start) > 0) : [];
  if (2 * starred.length > filled.length) {
    for (const line of starred) line.start += lengthAt(STARS, text, line.start);
    dedent(text, starred, PADDING);
  } else dedent(text, rest, INDENT);
  // The first line follows the opener, so its indent says nothing.
  dedent(text, [first], INDENT);
  return lines;
}

/** Takes off the indent that the lines share. */
function dedent(text: string, lines: readonly Range[], indent: RegExp): void {
  let least = Number.POSITIVE_INFINITY;
  for (const { start, end } of lines) {
    const length = lengthAt(indent, text, start);
    if (start + length < end && text[start + length] !== "\t") least = Math.min(least, length);
  }
  for (const line of lines) line.start += Math.min(least, lengthAt(indent, text, line.start), line.end - line.start);
}

export function runsOf(text: string, comments: readonly Comment[]): Run[] {
  const runs: Run[] = [];
  let column = 0;
  for (const comment of comments) {
    const { kind, start, end } = comment;
    const opener = text.slice(start, start + lengthAt(OPENER, text, start));
    const last = runs.at(-1);
    const line = { start: Math.min(end, start + opener.length), end };
    const follows =
      kind === "line" && last?.opener === opener && last.end + lengthAt(NEXT_LINE, text, last.end) === start;
    const isAligned = column === columnOf(text, start);
    column = columnOf(text, start);
    if (follows && isAligned) {
      last.lines.push(line);
      last.end = end;
    } else
      runs.push({ kind, start, end, opener, lines: kind === "line" ? [line] : linesWithin(text, comment, opener) });
  }
  for (const { kind, lines } of runs) if (kind === "line") dedent(text, lines, PADDING);
  return runs;
}

/** Its text, in which each line ends in a line feed. */
export function excerptOf(source: Excerpt, { lines }: Run): Excerpt {
  const builder = new ExcerptBuilder(source);
  for (const { start, end } of lines) {
    builder.copy(start, end);
    // No change may join two lines.
    builder.put("\n", end);
  }
  return builder.build();
}
