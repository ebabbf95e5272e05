import { createHash } from "node:crypto";

function junk(bytes: number): Buffer {
  return createHash("shake256", { outputLength: bytes }).update("junk").digest();
}

/** Markdown that is slow to parse, too large or no text at all. The typo makes a scan look closely at each. */
export function awkwardFiles(): Record<string, string | Buffer> {
  const typo = "You will recieve a reply within a day.";
  return {
    "underscores.md": `${"a_ ".repeat(60_000)}${typo}\n`,
    "quotes.md": `${"> ".repeat(20_000)}${typo}\n`,
    "brackets.md": `${"[".repeat(100_000)} ${typo}\n`,
    "long-word.md": `${"a".repeat(500_000)} ${typo}\n`,
    "huge.md": `${typo}\n\n`.repeat(50 * 26_215),
    "junk.md": junk(1_000_000),
    "huge-junk.md": junk(50 * 1024 * 1024),
  };
}
