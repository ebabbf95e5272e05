import { isUtf8 } from "node:buffer";

export type Encoding = "utf8" | "utf16le" | "utf16be" | "windows-1252";

export interface Decoded {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
  hasMark: boolean;
}

// Node 20's TextDecoder reads this code page as Latin-1, so the 32 bytes where the two differ are listed here.
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function sniffUtf16(bytes: Buffer): Encoding | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf16be";
  if (!bytes.subarray(0, 512).includes(0)) return undefined;
  const sample = Math.min(bytes.length, 512);
  let evenZeros = 0;
  let oddZeros = 0;
  for (let at = 0; at < sample; at += 2) {
    if (bytes[at] === 0) evenZeros++;
    if (bytes[at + 1] === 0) oddZeros++;
  }
  if (oddZeros > sample / 4 && evenZeros < oddZeros / 8) return "utf16le";
  if (evenZeros > sample / 4 && oddZeros < evenZeros / 8) return "utf16be";
  return undefined;
}

function decodeAs(bytes: Buffer, encoding: Encoding): string {
  if (encoding === "utf16be") return Buffer.from(bytes).swap16().toString("utf16le");
  if (encoding !== "windows-1252") return bytes.toString(encoding);
  return bytes
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_HIGH.charAt(byte.charCodeAt(0) - 0x80));
}

/** Reads a file so that `encode` gives back the same bytes. Undefined for binary data. */
export function decode(input: Uint8Array): Decoded | undefined {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const encoding = sniffUtf16(bytes) ?? (isUtf8(bytes) ? "utf8" : "windows-1252");
  const text = decodeAs(bytes, encoding);
  if (text.includes("\0")) return undefined;
  const hasMark = text.startsWith("\ufeff");
  return { text: hasMark ? text.slice(1) : text, encoding, hasMark };
}

function toWindows1252(character: string): string {
  const high = WINDOWS_1252_HIGH.indexOf(character);
  if (high < 0) throw new Error(`"${character}" cannot be written in this file's encoding, Windows-1252`);
  return String.fromCharCode(0x80 + high);
}

export function encode({ text, encoding, hasMark }: Decoded): Buffer {
  const marked = hasMark ? `\ufeff${text}` : text;
  if (encoding === "utf16be") return Buffer.from(marked, "utf16le").swap16();
  if (encoding !== "windows-1252") return Buffer.from(marked, encoding);
  return Buffer.from(marked.replace(/[\u0100-\u{10ffff}]/gu, toWindows1252), "latin1");
}
