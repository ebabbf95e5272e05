import { Filler } from "../../text/fillers.js";
import { type Excerpt, ExcerptBuilder, offsetInFile } from "../excerpt.js";
import { DOCTEST, EXPLICIT, FIELD, GRID_BORDER, SIMPLE_BORDER } from "./markers.js";
import { type Container, inside, Page, type ReadBody, type RstBlock } from "./page.js";
import { type Cell, gridCells, type Row, rowOf, simpleCells } from "./table-cells.js";
import { fitTable } from "./table-fit.js";

/** A simple table ends at its third border, or at one before a blank line. */
function endOfSimple(page: Page, at: number, to: number): number {
  const isBorder = (number: number): boolean =>
    page.at(number).indent === page.at(at).indent && /^=[ =]*$/.test(page.textOf(number));
  const second = page.find(at + 1, to, isBorder);
  if (second === to) return page.nextBlank(at, to);
  const third = page.isBlank(second + 1) ? to : page.find(second + 1, to, isBorder);
  return (third < to ? third : second) + 1;
}

/** Adds a cell's part of one row, without the padding after it. */
function copyRow(builder: ExcerptBuilder, { text, offsetAt }: Row, { left, right }: Cell): void {
  const words = text.slice(left, right).trimEnd();
  const indent = words.length - words.trimStart().length;
  builder.put(" ".repeat(indent));
  builder.copy(offsetAt(left + indent), offsetAt(left + words.length));
}

function joined(table: Excerpt, parts: readonly (readonly [Row, Cell])[], joint: string): Excerpt {
  const builder = new ExcerptBuilder(table);
  for (const [at, [row, cell]] of parts.entries()) {
    if (at > 0) builder.put(joint);
    copyRow(builder, row, cell);
  }
  return builder.build();
}

/** Those that start on the same row. */
function byTop(cells: readonly Cell[]): Iterable<Cell[]> {
  const groups = new Map<number, Cell[]>();
  for (const cell of cells) if (!groups.get(cell.top)?.push(cell)) groups.set(cell.top, [cell]);
  return groups.values();
}

/** Reads a grid table or a simple one, and gives the next line. One that is malformed is code. */
export function readTable(
  page: Page,
  at: number,
  to: number,
  outer: Container,
  readBody: ReadBody,
): number | undefined {
  const isGrid = GRID_BORDER.test(page.textOf(at));
  if (!isGrid && !SIMPLE_BORDER.test(page.textOf(at))) return undefined;
  const end = isGrid ? page.nextBlank(at, to) : endOfSimple(page, at, to);
  const rows = Array.from({ length: end - at }, (_, row) => page.at(at + row)).map((line) =>
    rowOf(page.text, line, line.indent - page.at(at).indent),
  );
  // A tab's width would change with the words before it.
  const cells = rows.some(({ text }) => text.includes("\t")) ? undefined : (isGrid ? gridCells : simpleCells)(rows);
  if (!cells?.length) return page.addCode(at, end);
  const fit = fitTable(page.text, { rows, cells, margin: isGrid ? 1 : 0 });
  const table: Excerpt = { text: page.text, outer: page.excerpt, fit };
  const headEnd = rows.findIndex(({ text }, row) => row > 0 && row < rows.length - 1 && /^\+?=[ =+]*$/.test(text));
  const isOneLine = ({ top, bottom, left, right }: Cell): boolean => {
    const words = (rows[top]?.text ?? "").slice(left, right).trim();
    return bottom === top + 1 && ![EXPLICIT, DOCTEST, FIELD].some((marker) => marker.test(words));
  };
  const blocks: RstBlock[] = [];
  for (const group of byTop(cells)) {
    const { top } = group[0] as Cell;
    const container = inside(outer, { role: top < headEnd ? "header" : "cell" });
    if (group.every(isOneLine)) {
      // As one passage, so that each cell is judged beside its neighbours.
      const row = joined(
        table,
        group.map((cell) => [rows[top] as Row, cell]),
        ` ${Filler.cell} `,
      );
      const line = new Page(row, blocks);
      line.add(container.role, line.rangeOf(0, 1));
      continue;
    }
    for (const cell of group) {
      const parts = rows.slice(cell.top, cell.bottom).map((row) => [row, cell] as const);
      const content = new Page(joined(table, parts, "\n"), blocks);
      readBody(content, 0, content.length, container);
    }
  }
  const placeOf = ({ excerpt, start }: RstBlock): number => offsetInFile(excerpt, start);
  for (const block of blocks.sort((a, b) => placeOf(a) - placeOf(b))) page.blocks.push(block);
  return end;
}
