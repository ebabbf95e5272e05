import { decode, encode } from "../markdown/encoding.js";
import type { Edit } from "./finding.js";

/** Splices edits into text. Of two that overlap the first wins; one made for other text is an error. */
export function spliceText(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (text.slice(edit.start, edit.end) !== edit.before) {
      throw new Error(`the file changed since it was scanned: the text at offset ${edit.start} differs`);
    }
    if (edit.start < copied) continue;
    result += text.slice(copied, edit.start) + edit.after;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** A file's bytes with the edits made, in the same encoding and with every other byte kept. */
export function applyEdits(bytes: Uint8Array, edits: readonly Edit[]): Buffer {
  const decoded = decode(bytes);
  if (!decoded) throw new Error("the file changed since it was scanned: it is no longer text");
  return encode({ ...decoded, text: spliceText(decoded.text, edits) });
}
