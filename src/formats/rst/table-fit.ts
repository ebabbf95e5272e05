import type { Splice } from "../../text/splice.js";
import type { Change, Fit } from "../excerpt.js";
import { growthOf } from "../underline.js";
import { lastBefore } from "./last-before.js";
import type { Cell, Row } from "./table-cells.js";

export interface Table {
  rows: readonly Row[];
  cells: readonly Cell[];
  /** How many spaces a cell keeps before its border. */
  margin: number;
}

/** Nobody wants a longer table rewritten for one word. */
const MOST_ROWS_TO_WIDEN = 200;

const inserted = (at: number, after: string): Splice => ({ start: at, end: at, after });

/** Moves a cell's right border, and all beyond it, in every row but the one that grows by itself. */
function widened({ rows, cells }: Table, { right }: Cell, grown: number, growth: number): Splice[] {
  const column = cells.filter((cell) => cell.left < right && right <= cell.right);
  return rows.flatMap(({ text, offsetAt }, row) => {
    const cell = column.find(({ top, bottom }) => top <= row && row < bottom);
    if (row === grown || (cell?.right ?? right) >= text.length) return [];
    return [inserted(offsetAt(cell?.right ?? right), (cell ? " " : text.charAt(right - 1)).repeat(growth))];
  });
}

/** Keeps a table's columns in line: a change takes or gives its cell's padding, or else widens the column. */
export function fitTable(text: string, table: Table): Fit {
  const { rows, cells, margin } = table;
  return (changes) => {
    const inRow = rows.map((): Cell[] => []);
    for (const cell of cells) for (let row = cell.top; row < cell.bottom; row++) inRow[row]?.push(cell);
    /** How much of the padding that starts at an offset other changes have taken. */
    const taken = new Map<number, number>();
    return changes.map((change): Change | undefined => {
      const growth = growthOf(text, change);
      if (change.also?.length) return undefined;
      if (growth === 0) return change;
      const number = lastBefore(rows, change.start, (row) => row.offsetAt(0));
      const { offsetAt, text: row } = rows[number] as Row;
      const cell = inRow[number]?.find(
        ({ left, right }) => offsetAt(left) <= change.start && change.end <= offsetAt(right),
      );
      if (!cell) return undefined;
      if (cell.right === Number.POSITIVE_INFINITY) return change;
      const used = cell.left + row.slice(cell.left, cell.right).trimEnd().length;
      const [padding, endsRow] = [offsetAt(used), used === row.length];
      if (growth < 0) return endsRow ? change : { ...change, also: [inserted(padding, " ".repeat(-growth))] };
      const before = taken.get(padding) ?? 0;
      if (used + before + growth + margin <= cell.right) {
        taken.set(padding, before + growth);
        const start = padding + before;
        return endsRow ? change : { ...change, also: [{ start, end: start + growth, after: "" }] };
      }
      if (rows.length > MOST_ROWS_TO_WIDEN) return undefined;
      return { ...change, also: widened(table, cell, number, growth), hold: "its table's column must be widened" };
    });
  };
}
