import type { Range } from "../../text/splice.js";

/** A line, or the part of one that a cell or a quotation holds, without the white space at its end. */
export interface Line extends Range {
  text: string;
}

export function partOf(line: Line, from: number, to?: number): Line {
  const text = line.text.slice(from, to).trimEnd();
  return { text, start: line.start + from, end: line.start + from + text.length };
}

export const unindented = (line: Line): Line => partOf(line, line.text.length - line.text.trimStart().length);

export function linesOf(source: string): Line[] {
  let next = 0;
  return source.split("\n").map((whole) => {
    const [start, text] = [next, whole.trimEnd()];
    next += whole.length + 1;
    return { text, start, end: start + text.length };
  });
}

/** The first line from `from` on that passes, or else the number of lines. */
export function findLine(lines: readonly Line[], from: number, passes: (text: string) => boolean): number {
  let at = from;
  while (at < lines.length && !passes((lines[at] as Line).text)) at++;
  return at;
}
