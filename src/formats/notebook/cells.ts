import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import type { Range } from "../../text/splice.js";
import { MAX_NESTING, Unread } from "../format.js";

export interface Cell {
  type?: string;
  /** The JSON strings of its source, with their quotes. */
  strings: Range[];
  /** Version 3 names it for each cell. */
  language?: string;
  /** Whether a checksum of its source is kept, as graders do. */
  isSealed?: boolean;
}

export interface Notebook {
  cells: Cell[];
  language?: string;
}

/** The way to a value: version 4 has its cells at the top, and version 3 in worksheets. */
const IN_CELL = /^(?:worksheets\/\d+\/)?cells\/\d+\//;
const LANGUAGE = /^metadata\/(?:kernelspec\/language|language_info\/name|language)$/;
/** Nothing deeper is wanted, and outputs have very many values. */
const DEEPEST = 7;

function unparsable(code: ParseErrorCode, line: number): Unread {
  const fault = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
  return new Unread("unparsable", `it is not valid JSON: ${fault.toLowerCase()} on line ${line + 1}`);
}

/** Finds each cell's source, with its offsets. Throws `Unread` if the text is no notebook. */
export function findCells(text: string): Notebook {
  const cells = new Map<string, Cell>();
  let [depth, version, language]: [number, unknown, string | undefined] = [0, undefined, undefined];
  const open = (): void => {
    if (++depth > MAX_NESTING) throw new Unread("unparsable", `its JSON is nested more than ${MAX_NESTING} deep`);
  };
  const close = (): void => void depth--;
  const note = (value: unknown, start: number, length: number, path: string): void => {
    if (path === "nbformat") version = value;
    if (typeof value !== "string") return;
    if (LANGUAGE.test(path)) language = value;
    const name = IN_CELL.exec(path)?.[0];
    if (name === undefined) return;
    const [cell = { strings: [] } as Cell, key] = [cells.get(name), path.slice(name.length)];
    cells.set(name, cell);
    if (key === "cell_type") cell.type = value;
    else if (key === "language") cell.language = value;
    else if (/^(?:source|input)(?:\/\d+)?$/.test(key)) cell.strings.push({ start, end: start + length });
    else if (/^metadata\/\w+\/checksum$/.test(key)) cell.isSealed = true;
  };
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onLiteralValue(value, offset, length, _line, _column, pathOf) {
        if (depth <= DEEPEST) note(value, offset, length, pathOf().join("/"));
      },
      onError(code, _offset, _length, line) {
        throw unparsable(code, line);
      },
    },
    { disallowComments: true },
  );
  if (version !== 3 && version !== 4) throw new Unread("unparsable", "it is not a notebook of version 3 or 4");
  return { cells: [...cells.values()], language };
}
