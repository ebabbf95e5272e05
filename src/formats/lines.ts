// Lines for the formats in which an indent means something.

import type { Range } from "../text/splice.js";

/** Its range leaves out the white space at both ends. */
export interface Line extends Range {
  /** The column at which it starts, or `BLANK`. */
  indent: number;
  /** Where its line break is. */
  lineEnd: number;
}

/** Deeper than any indent, since a blank line ends no container. */
export const BLANK = 2 ** 29;
const [TAB, FORM_FEED, RETURN, SPACE] = [9, 12, 13, 32];
const TAB_STOP = 8;

const isSpace = (unit: number): boolean => unit === SPACE || unit === TAB || unit === FORM_FEED;

/** The column that is reached at `to`, if `from` is at `column`. */
function columnAt(text: string, from: number, to: number, column = 0): number {
  let reached = column;
  for (let at = from; at < to; at++) reached += text.charCodeAt(at) === TAB ? TAB_STOP - (reached % TAB_STOP) : 1;
  return reached;
}

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (let from = 0; from < text.length; ) {
    const feed = text.indexOf("\n", from);
    const next = feed < 0 ? text.length : feed;
    const lineEnd = next > from && text.charCodeAt(next - 1) === RETURN ? next - 1 : next;
    let start = from;
    let end = lineEnd;
    while (start < end && isSpace(text.charCodeAt(start))) start++;
    while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
    lines.push({ start, end, lineEnd, indent: start === end ? BLANK : columnAt(text, from, start) });
    from = next + 1;
  }
  return lines;
}

const NO_LINE: Line = { start: 0, end: 0, lineEnd: 0, indent: BLANK };

/** A text's lines by number. A stretch of them runs from one number up to, and without, another. */
export class Lines {
  private readonly all: Line[];

  constructor(readonly text: string) {
    this.all = linesOf(text);
  }

  get length(): number {
    return this.all.length;
  }

  at(number: number): Line {
    return this.all[number] ?? NO_LINE;
  }

  isBlank(number: number): boolean {
    return this.at(number).indent === BLANK;
  }

  textOf(number: number): string {
    const { start, end } = this.at(number);
    return this.text.slice(start, end);
  }

  /** The first line that passes, or else `to`. */
  find(from: number, to: number, test: (number: number) => boolean): number {
    let number = from;
    while (number < to && !test(number)) number++;
    return Math.min(number, to);
  }

  nextBlank(from: number, to: number): number {
    return this.find(from, to, (number) => this.isBlank(number));
  }

  nextFilled(from: number, to: number): number {
    return this.find(from, to, (number) => !this.isBlank(number));
  }

  /** Where the lines end that are indented further than `indent`. */
  endOfIndented(from: number, to: number, indent: number): number {
    return this.find(from, to, (number) => this.at(number).indent <= indent);
  }

  leastIndent(from: number, to: number): number {
    let least = BLANK;
    for (let number = from; number < to; number++) least = Math.min(least, this.at(number).indent);
    return least;
  }

  /** Without the blank lines at both ends. Undefined if all are blank. */
  rangeOf(from: number, to: number): Range | undefined {
    const first = this.nextFilled(from, to);
    let last = to - 1;
    while (last > first && this.isBlank(last)) last--;
    return first < to ? { start: this.at(first).start, end: this.at(last).lineEnd } : undefined;
  }

  /** Takes a marker off the start of a line. The rest stands at `indent`, or else at its own column. */
  strip(number: number, length: number, indent?: number): void {
    const line = this.at(number);
    const start = line.start + length;
    line.indent = start >= line.end ? BLANK : (indent ?? columnAt(this.text, line.start, start, line.indent));
    line.start = Math.min(start, line.end);
  }
}
