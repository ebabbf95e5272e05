// Cuts a table's lines into cells.

import { BLOCK_MACRO, COMMENT_LINE, CONDITIONAL } from "./block-syntax.js";
import { type Line, partOf, unindented } from "./lines.js";

export interface Cell {
  lines: Line[];
  /** A letter, such as `a` for blocks or `m` for monospace. */
  style?: string;
  columns: number;
  rows: number;
  copies: number;
}

const SPEC = String.raw`(?:(\d*)(?:\.(\d*))?(?<=[\d.])([*+]))?(?:[<^>](?:\.[<^>]?)?|\.[<^>])?([a-z])?$`;
const [SPEC_AT_START, SPEC_AFTER_TEXT] = [new RegExp(`(?:^|[ \\t])${SPEC}`), new RegExp(`[ \\t]${SPEC}`)];
const LONGEST_SPEC = 20;

function cellOf(spec?: RegExpExecArray | null): Cell {
  const [, across, down, operator, style] = spec ?? [];
  const count = (digits: string | undefined, wanted: string): number => (operator === wanted && Number(digits)) || 1;
  return { lines: [], style, columns: count(across, "+"), rows: count(down, "+"), copies: count(across, "*") };
}

/** Such a line is gone before the table is cut up. */
const isAside = ({ text }: Line): boolean =>
  COMMENT_LINE.test(text) || CONDITIONAL.test(text) || (text.startsWith("include::") && BLOCK_MACRO.test(text));

function* separatorsIn(text: string, separator: string): Generator<number> {
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + separator.length)) yield at;
}

/** Where a separator comes before each cell, and before that what the cell is like. */
export function prefixedCells(lines: readonly Line[], separator: string): Cell[] {
  const before = { ...cellOf(), copies: 0 };
  const cells: Cell[] = [before];
  for (const line of lines) {
    const { text } = line;
    let from = 0;
    for (const at of isAside(line) ? [] : separatorsIn(text, separator)) {
      if (text[at - 1] === "\\") continue;
      const tailStart = Math.max(from, at - LONGEST_SPEC);
      const spec = (tailStart === 0 ? SPEC_AT_START : SPEC_AFTER_TEXT).exec(text.slice(tailStart, at));
      cells.at(-1)?.lines.push(partOf(line, from, at - (spec?.[0].length ?? 0)));
      cells.push(cellOf(spec));
      from = at + separator.length;
    }
    cells.at(-1)?.lines.push(from === 0 ? line : unindented(partOf(line, from)));
  }
  if (before.lines.some((line) => line.text !== "" && !isAside(line))) before.copies = 1;
  for (const { lines: own } of cells) if (own[0]) own[0] = unindented(own[0]);
  return cells;
}

function unquote({ lines }: Cell): void {
  lines[0] = unindented(lines[0] as Line);
  if (!lines[0].text.startsWith('"') || !lines.at(-1)?.text.endsWith('"')) return;
  lines[0] = partOf(lines[0], 1);
  lines.push(partOf(lines.pop() as Line, 0, -1));
}

/** Where separators and line ends part the cells: unless in quotes in CSV, and unless escaped in DSV. */
export function separatedCells(lines: readonly Line[], separator: string, hasQuotes: boolean): Cell[] {
  const cells: Cell[] = [];
  let isQuoted = false;
  const add = (part: Line): void => {
    if (!isQuoted) cells.push(cellOf());
    cells.at(-1)?.lines.push(part);
  };
  for (const line of lines) {
    if (line.text === "" || isAside(line)) {
      if (isQuoted) add(line);
      else cells.push({ ...cellOf(), lines: [line], copies: 0 });
      continue;
    }
    let [from, counted, isOpen]: [number, number, boolean] = [0, 0, isQuoted];
    for (const at of [...separatorsIn(line.text, separator), line.text.length]) {
      if (hasQuotes && line.text.slice(counted, at).split('"').length % 2 === 0) isOpen = !isOpen;
      counted = at;
      if (at < line.text.length && (hasQuotes ? isOpen : line.text[at - 1] === "\\")) continue;
      add(partOf(line, from, at));
      [from, isQuoted] = [at + separator.length, isOpen];
    }
  }
  cells.forEach(unquote);
  return cells;
}
