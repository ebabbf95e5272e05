import { formatOf } from "../formats/index.js";
import type { PathTest } from "./patterns/globs.js";

/**
 * Whether a document is of a format of which the test selects any. A selection with no file of some format says what
 * the tool is used for, not that those files are to be left alone.
 */
export function isForFormatOf(documents: Iterable<string>, isSelected: PathTest): PathTest {
  const formats = new Set([...documents].filter(isSelected).map(formatOf));
  return (document) => formats.has(formatOf(document));
}
