import type { Range } from "../../text/splice.js";
import { type Excerpt, ExcerptBuilder, type Fit } from "../excerpt.js";
import { type Block, type Document, type Format, Unread } from "../format.js";
import { isGeneratedPage, MARKDOWN, pageBlocks } from "../markdown/format.js";
import { MARKDOWN_SYNTAX } from "../markdown/syntax.js";
import { type Cell, findCells } from "./cells.js";
import { unescaped } from "./json-strings.js";

/** IPython gives the rest of such a cell to another program. */
const CELL_MAGIC = /^\s*%%(?!(?:time|timeit|capture|prun)\b)(\w+)/;

function addStrings(builder: ExcerptBuilder, text: string, strings: readonly Range[]): void {
  for (const { start, end } of strings) {
    const written = text.slice(start, end);
    let copied = start + 1;
    for (let at = written.indexOf("\\"); at >= 0; at = written.indexOf("\\", copied - start)) {
      builder.copy(copied, start + at);
      copied = start + at + (written[at + 1] === "u" ? 6 : 2);
      builder.put(
        written[at + 1] === "n" ? "\n" : unescaped(text, { start: start + at, end: copied }),
        start + at,
        copied,
      );
    }
    builder.copy(copied, end - 1);
  }
}

function blocksOf(file: Excerpt, { type, strings, isSealed }: Cell, language: string | undefined): Block[] {
  const builder = new ExcerptBuilder(file);
  addStrings(builder, file.text, strings);
  const excerpt = builder.build();
  const whole = { syntax: MARKDOWN_SYNTAX, excerpt, start: 0, end: excerpt.text.length };
  if (whole.end === 0) return [];
  if (type === "markdown" && !isSealed) return pageBlocks(excerpt);
  if (type === "heading" && !isSealed) return [{ ...whole, role: "heading" }];
  const named = type === "code" && !isSealed ? (CELL_MAGIC.exec(excerpt.text)?.[1] ?? language) : undefined;
  return [{ ...whole, role: "code", listing: named ? { language: named, start: 0, end: whole.end } : undefined }];
}

/** A notebook that was saved as ASCII stays so. */
function escapeAsJson(text: string): Fit {
  const asUnit = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const escaped = (after: string): string => {
    const written = JSON.stringify(after).slice(1, -1);
    return /[^ -~]/.test(written) && !/[^\0-~]/.test(text) ? written.replace(/[^ -~]/g, asUnit) : written;
  };
  return (changes) => changes.map((change) => ({ ...change, after: escaped(change.after) }));
}

function isJsonString(text: string): boolean {
  try {
    return typeof JSON.parse(text) === "string";
  } catch {
    return false;
  }
}

function read(file: Excerpt): Document {
  const { text } = file;
  const { cells, language } = findCells(text);
  file.fit = escapeAsJson(text);
  file.confirm = async (changes) => {
    const strings = cells.flatMap((cell) => cell.strings);
    return changes.map(({ start, end, after }) => {
      const string = strings.find((each) => each.start < start && end < each.end);
      return (
        string !== undefined && isJsonString(text.slice(string.start, start) + after + text.slice(end, string.end))
      );
    });
  };
  const blocks = cells.flatMap((cell) => blocksOf(file, cell, cell.language ?? language));
  const opening = blocks.find(({ listing }) => !listing)?.excerpt.text;
  if (opening !== undefined && isGeneratedPage(opening)) throw new Unread("generated");
  return { blocks };
}

/** All the cells' sources, one after another. */
function view(file: Excerpt): Excerpt {
  const builder = new ExcerptBuilder(file);
  for (const { strings } of findCells(file.text).cells) {
    addStrings(builder, file.text, strings);
    builder.put("\n");
  }
  return builder.build();
}

export const NOTEBOOK: Format = {
  name: "notebook",
  label: "notebook",
  // Outputs make them large.
  maxBytes: 32 * 1024 * 1024,
  syntaxes: [MARKDOWN_SYNTAX],
  comment: new RegExp(`${MARKDOWN.comment.source}|(?:#|//)(.*)`, "g"),
  // Jupyter keeps its own copies in that folder.
  dialectOf: (path) => (/\.ipynb$/i.test(path) && !path.includes(".ipynb_checkpoints/") ? "" : undefined),
  read,
  view,
};
