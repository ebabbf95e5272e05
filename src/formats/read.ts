import { type Passage, passageOf } from "../text/passage.js";
import { withListingComments } from "./comments/listings.js";
import { offsetInExcerpt, offsetInFile } from "./excerpt.js";
import { type Block, type Document, FORMAT_NAMES, type FormatName, Unread } from "./format.js";
import { readerOf } from "./index.js";

/** A lone carriage return ends a line too. The offsets stay the same. */
export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text;
}

/** A file's blocks, or why its content rules it out. `formats` are those that are to be read. */
export function readDocument(path: string, text: string, formats: readonly FormatName[]): Required<Document> | Unread {
  const reader = readerOf(path);
  if (!reader) return new Unread("other-format");
  try {
    const {
      blocks,
      format = reader.format.name,
      isFixture = false,
    } = reader.format.read({ text: withLineFeeds(text) }, reader.dialect);
    if (!formats.includes(format)) return new Unread("other-format");
    return { blocks: formats.includes("comments") ? withListingComments(blocks) : blocks, format, isFixture };
  } catch (error) {
    if (error instanceof Unread) return error;
    throw error;
  }
}

export const sourceOf = ({ excerpt, start, end }: Block): string => excerpt.text.slice(start, end);

/** The passage that holds an offset of a file, and where in its source that is. */
export function passageAround(
  path: string,
  text: string,
  offset: number,
): { block: Block; passage: Passage; at: number } | undefined {
  const document = readDocument(path, text, FORMAT_NAMES);
  if (document instanceof Unread) return undefined;
  const started = document.blocks.filter(({ excerpt, start }) => offsetInFile(excerpt, start) <= offset);
  // The lines of a table's cells lie between each other's.
  const holds = ({ excerpt, end }: Block, at = offsetInExcerpt(excerpt, offset)): boolean =>
    at < end && offsetInFile(excerpt, at) === offset;
  const block = started.findLast((each) => holds(each)) ?? started.at(-1);
  return (
    block && {
      block,
      passage: passageOf(block, sourceOf(block)),
      at: offsetInExcerpt(block.excerpt, offset) - block.start,
    }
  );
}
