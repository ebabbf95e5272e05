import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { fileError } from "./failure.js";

// A file may be swapped for a link or a FIFO after it was listed: neither follow the one nor wait on the other.
const READ_FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

function readOpen(descriptor: number, maxBytes: number): Buffer {
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) throw new Error("it is not a regular file");
  const bytes = Buffer.allocUnsafeSlow(Math.min(stats.size, maxBytes + 1));
  let filled = 0;
  while (filled < bytes.length) {
    const count = readSync(descriptor, bytes, filled, bytes.length - filled, filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

/** A regular file's bytes, cut off one past `maxBytes` so that the caller can tell that it is too large. */
export function readStart(path: string, maxBytes: number): Buffer {
  try {
    const descriptor = openSync(path, READ_FLAGS);
    try {
      return readOpen(descriptor, maxBytes);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
}
