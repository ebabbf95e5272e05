import type { Range } from "../../text/splice.js";
import { Unread } from "../format.js";
import { unescaped, visitStrings } from "./json-strings.js";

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
const VERSION = /\s*:\s*[34](?![\d.])/y;

/** Finds each cell's source, with its offsets. Throws `Unread` if the text is no notebook. */
export function findCells(text: string): Notebook {
  const cells = new Map<string, Cell>();
  let [isKnownVersion, language]: [boolean, string | undefined] = [false, undefined];
  visitStrings(text, "outputs", (keys, string, isKey) => {
    VERSION.lastIndex = string.end;
    if (keys.length === 1 && keys[0] === "nbformat") isKnownVersion = VERSION.test(text);
    if (isKey) return;
    const [path, value] = [
      keys.join("/"),
      (): string => unescaped(text, { start: string.start + 1, end: string.end - 1 }),
    ];
    if (LANGUAGE.test(path)) language = value();
    const name = IN_CELL.exec(path)?.[0];
    if (name === undefined) return;
    const [cell = { strings: [] } as Cell, key] = [cells.get(name), path.slice(name.length)];
    cells.set(name, cell);
    if (key === "cell_type") cell.type = value();
    else if (key === "language") cell.language = value();
    else if (/^(?:source|input)(?:\/\d+)?$/.test(key)) cell.strings.push(string);
    else if (/^metadata\/\w+\/checksum$/.test(key)) cell.isSealed = true;
  });
  if (!isKnownVersion) throw new Unread("unparsable", "it is not a notebook of version 3 or 4");
  return { cells: [...cells.values()], language };
}
