// Which of a table's cells are its header, which hold blocks, and which hold code.

import type { BlockAttributes } from "./attributes.js";
import { type Cell, prefixedCells, separatedCells } from "./cells.js";
import type { Line } from "./lines.js";

export interface TableCell {
  kind: "header" | "text" | "blocks" | "code";
  lines: Line[];
}

const FORMAT_OF_DELIMITER: Record<string, string> = { ",": "csv", ":": "dsv" };
const SEPARATORS: Record<string, string> = { csv: ",", dsv: ":", tsv: "\t" };
/** Literal, monospace and verse. */
const CODE_STYLE = /[lmv]/;
const MOST_COLUMNS = 100;

/** Each column's letter, or "". Undefined if they cannot be known. */
function columnStyles(written: string): string[] | undefined {
  const cols = written.replaceAll(" ", "");
  const specs = cols === "" ? [] : /^\d+$/.test(cols) ? [`${cols}*`] : cols.split(/[,;]/);
  const counts = specs.map((spec) => Number(/^(\d+)\*/.exec(spec)?.[1] ?? 1));
  if (cols.includes("{") || counts.reduce((sum, count) => sum + count, 0) > MOST_COLUMNS) return undefined;
  return specs.flatMap((spec, at) => Array<string>(counts[at] as number).fill(/[a-z]$/.exec(spec)?.[0] ?? ""));
}

function cellsIn(lines: readonly Line[], mark: string, { named }: BlockAttributes): Cell[] | undefined {
  const format = named.get("format") ?? FORMAT_OF_DELIMITER[mark] ?? "psv";
  const separator = named.get("separator")?.replace("\\t", "\t") || (SEPARATORS[format] ?? mark);
  // A fix could add or remove a separator that words may hold.
  if (/[\p{L} '’{-]/u.test(separator)) return undefined;
  return format === "psv" ? prefixedCells(lines, separator) : separatedCells(lines, separator, format !== "dsv");
}

/** Unless it is said, a first row is a header if it has one line, and an empty line below it. */
function hasHeader(lines: readonly Line[], onFirstLine: readonly Cell[], { options }: BlockAttributes): boolean {
  const goesOn = onFirstLine.some((cell) => cell.lines.slice(1).some(({ text }) => text !== ""));
  return (
    options.has("header") || (!options.has("noheader") && onFirstLine.length > 0 && lines[1]?.text === "" && !goesOn)
  );
}

/** `mark` is the first character of its delimiter. Undefined if the table is beyond us. */
export function tableCells(lines: readonly Line[], mark: string, attributes: BlockAttributes): TableCell[] | undefined {
  const styles = columnStyles(attributes.named.get("cols") ?? "");
  const cells = cellsIn(lines, mark, attributes);
  if (!styles || !cells || cells.some(({ rows, copies }) => Math.max(rows, copies) > MOST_COLUMNS)) return undefined;
  const onFirstLine = cells.filter((cell) => cell.copies > 0 && (cell.lines[0]?.start ?? 0) <= (lines[0]?.end ?? 0));
  const width = styles.length || onFirstLine.reduce((sum, { columns, copies }) => sum + columns * copies, 0);
  const headerRow = hasHeader(lines, onFirstLine, attributes) ? 0 : -1;
  /** For each row, how many of its columns the cells above it take. */
  const takenFromAbove: number[] = [];
  let [row, inRow, column] = [0, 0, 0];
  return cells.map(({ lines: own, style, columns, rows, copies }): TableCell => {
    const isHeader = row === headerRow;
    // Asciidoctor takes a column's style by counting cells, where an author counts columns.
    let [applied, meant] = ["", ""];
    for (let copy = 0; copy < copies; copy++) {
      applied += style ?? styles[inRow] ?? "";
      meant += style ?? styles[column + (takenFromAbove[row] ?? 0)] ?? "";
      for (let below = row + 1; below < row + rows; below++)
        takenFromAbove[below] = (takenFromAbove[below] ?? 0) + columns;
      [inRow, column] = [inRow + 1, column + columns];
      if (column + (takenFromAbove[row] ?? 0) >= width) [row, inRow, column] = [row + 1, 0, 0];
    }
    const isCode = copies === 0 || CODE_STYLE.test(isHeader && copies === 1 ? (style ?? "") : applied + meant);
    return { kind: isCode ? "code" : isHeader ? "header" : applied.includes("a") ? "blocks" : "text", lines: own };
  });
}
