// Where a table's cells are. A row here is one line of the table, with one character for each column.

import type { Line } from "../lines.js";
import { isNarrow, widthOf } from "../width.js";

export interface Row {
  text: string;
  /** Where a column is in the page. Past the row's end, where that is. */
  offsetAt(column: number): number;
}

/** The rows and columns inside its borders, each up to and without the second. */
export interface Cell {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** A larger table is left alone: a simple one's short rows each cost a cell for every column. */
const MOST_PLACES = 100_000;
const MOST_WIDTH = 2000;

/** `inset` is by how much the line is indented further than its table. */
export function rowOf(page: string, { start, end }: Line, inset: number): Row {
  const line = page.slice(start, end);
  const margin = line === "" ? 0 : inset;
  if (isNarrow(line))
    return {
      text: " ".repeat(margin) + line,
      offsetAt: (column) => Math.min(end, start + Math.max(0, column - margin)),
    };
  const offsets: number[] = Array(margin).fill(start);
  let [text, offset] = [" ".repeat(margin), start];
  for (const character of line) {
    for (let width = widthOf(character); width > 0; width--) {
      text += character.charAt(0);
      offsets.push(offset);
    }
    offset += character.length;
  }
  return { text, offsetAt: (column) => offsets[column] ?? end };
}

/** In the order of their top left corners. Undefined if the table is malformed. */
export function gridCells(rows: readonly Row[]): Cell[] | undefined {
  const width = rows[0]?.text.length ?? 0;
  if (width > MOST_WIDTH || rows.some(({ text }) => text.length !== width)) return undefined;
  const is = (marks: string, row: number, column: number): boolean => marks.includes(rows[row]?.text[column] ?? " ");
  const cells: Cell[] = [];
  /** For each column, the row of the border down to which cells have been found. */
  const reached = new Int32Array(width);
  for (let top = 0; top < rows.length - 1; top++) {
    for (let left = 0; left < width - 1; left++) {
      if (reached[left] !== top) continue;
      let [right, bottom] = [left + 1, top + 1];
      while (is("-=", top, right) || (is("+", top, right) && !is("|+", top + 1, right))) right++;
      while (is("|", bottom, left) || (is("+", bottom, left) && !is("-=", bottom, left + 1))) bottom++;
      if (!is("+", top, left) || !is("+", top, right) || !is("+", bottom, left) || !is("+", bottom, right))
        return undefined;
      for (let row = top; row < bottom; row++) if (!is("|+", row, right)) return undefined;
      for (let column = left; column < right; column++)
        if (!is("-=+", bottom, column) || reached[column] !== top) return undefined;
      reached.fill(bottom, left, right);
      cells.push({ top: top + 1, bottom, left: left + 1, right });
    }
  }
  return cells;
}

type Column = Pick<Cell, "left" | "right">;

/** The last has no end. */
function columnsUnder(border: string): Column[] {
  return Array.from(border.matchAll(/[-=]+/g), ({ 0: run, index }) => ({
    left: index,
    right: index + run.length === border.length ? Number.POSITIVE_INFINITY : index + run.length,
  }));
}

/** The same for a simple table. */
export function simpleCells(rows: readonly Row[]): Cell[] | undefined {
  const usual = columnsUnder(rows[0]?.text ?? "");
  const cells: Cell[] = [];
  let top = 1;
  for (let bottom = 1; bottom < rows.length; bottom++) {
    const { text } = rows[bottom] as Row;
    const isBorder = /^(?:=[ =]*|-[ -]*)$/.test(text);
    if (!isBorder && text.slice(0, usual[0]?.right).trim() === "") continue;
    const columns = isBorder ? columnsUnder(text) : usual;
    const fillsMargin = (row: Row): boolean =>
      columns.some(({ right }, at) => row.text.slice(right, columns[at + 1]?.left).trim() !== "");
    if (columns.length * rows.length > MOST_PLACES || rows.slice(top, bottom).some(fillsMargin)) return undefined;
    if (top < bottom) cells.push(...columns.map((column) => ({ top, bottom, ...column })));
    top = isBorder ? bottom + 1 : bottom;
  }
  return cells;
}
