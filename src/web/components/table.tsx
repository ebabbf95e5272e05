import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useAddress } from "./address.js";
import { usePaging } from "./paging.js";
import { number } from "./text.js";

export interface Column<Row> {
  name: string;
  /** What it is sorted by, and shown as unless `show` is given. */
  value(row: Row): string | number;
  show?(row: Row): ComponentChildren;
  /** Set flush right, and sorted with the largest first. */
  isCount?: boolean;
}

interface Order {
  name: string;
  direction: "ascending" | "descending";
}

interface TableProps<Row> {
  rows: readonly Row[];
  /** The first names its row. */
  columns: readonly Column<Row>[];
  sortedBy: string;
  keyOf(row: Row): string;
  class?: string;
  rowsAtFirst?: number;
  /** The search and filters that chose the rows. */
  query?: string;
  /** The name under which the address keeps its order. */
  orderName?: string;
}

function orderBy<Row>({ name, isCount }: Column<Row>, before?: Order): Order {
  const isDescending = before?.name === name ? before.direction === "ascending" : isCount;
  return { name, direction: isDescending ? "descending" : "ascending" };
}

function sorted<Row>(rows: readonly Row[], { value }: Column<Row>, { direction }: Order): Row[] {
  const sign = direction === "ascending" ? 1 : -1;
  const keyed = rows.map((row) => ({ row, key: value(row) }));
  return keyed.sort((a, b) => sign * (Number(a.key > b.key) - Number(a.key < b.key))).map(({ row }) => row);
}

function cellOf<Row>({ show, value }: Column<Row>, row: Row): ComponentChildren {
  if (show) return show(row);
  const plain = value(row);
  return typeof plain === "number" ? number(plain) : plain;
}

/** A table that sorts by any column, and shows its rows a page at a time. */
export function Table<Row>(props: TableProps<Row>): JSX.Element {
  const { rows, columns, sortedBy, keyOf, class: kind = "", rowsAtFirst = 50, query, orderName = "sort" } = props;
  const named = (name: string): Column<Row> => columns.find((column) => column.name === name) as Column<Row>;
  const { value: kept, onChange: keep } = useAddress(orderName);
  const [, sign, name = ""] = /^(-?)(.*)/.exec(kept) ?? [];
  const order: Order = named(name) ? { name, direction: sign ? "descending" : "ascending" } : orderBy(named(sortedBy));
  const setOrder = (next: Order): void => keep(`${next.direction === "descending" ? "-" : ""}${next.name}`);
  const inOrder = useMemo(() => sorted(rows, named(order.name), order), [rows, kept]);
  const { shown, more } = usePaging(inOrder, rowsAtFirst, query);
  return (
    <div class={`table ${kind}`}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.name}
                scope="col"
                class={column.isCount ? "count" : undefined}
                aria-sort={order.name === column.name ? order.direction : undefined}
              >
                <button type="button" onClick={() => setOrder(orderBy(column, order))}>
                  {column.name}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <tr key={keyOf(row)} data-row={keyOf(row)} tabIndex={-1}>
              {columns.map((column, at) =>
                at === 0 ? (
                  <th key={column.name} scope="row">
                    {cellOf(column, row)}
                  </th>
                ) : (
                  <td key={column.name} class={column.isCount ? "count" : undefined} data-column={column.name}>
                    {cellOf(column, row)}
                  </td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </div>
  );
}
