import { decode, encode } from "./encoding.js";
import { type Edit, spliceText } from "./splice.js";

/** A file's bytes with the edits made, in the same encoding and with every other byte kept. */
export function applyEdits(bytes: Uint8Array, edits: readonly Edit[]): Buffer {
  const decoded = decode(bytes);
  if (!decoded) throw new Error("the file changed since it was scanned: it is no longer text");
  return encode({ ...decoded, text: spliceText(decoded.text, edits) });
}
