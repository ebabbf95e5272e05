import type { Block, Format } from "../../../src/formats/format.js";
import { sourceOf } from "../../../src/formats/read.js";
import { type Wanted, type Written, write } from "../../../src/formats/write.js";
import { spliced } from "../../../src/text/splice.js";

/** Each match of a pattern in a text's prose, as a change that leaves it as it is. */
export function matchesIn(blocks: readonly Block[], pattern: RegExp): Wanted[] {
  return blocks
    .filter(({ role }) => role !== "code")
    .flatMap((block) =>
      Array.from(block.syntax.mask(sourceOf(block), block.role).matchAll(pattern), ({ 0: after, index }) => ({
        block,
        start: index,
        end: index + after.length,
        after,
      })),
    );
}

/** In these tests' texts, "yes" stands where prose is, and "no" where none is. */
export function marksRead(format: Format, text: string, dialect = ""): string[] {
  return matchesIn(format.read({ text }, dialect).blocks, /\b(?:yes|no)\b/gi).map(({ after }) => after.toLowerCase());
}

export const marksWanted = (text: string): string[] => text.toLowerCase().match(/(?<![a-z])yes(?![a-z])/g) ?? [];

/** Writes each of `changes` wherever its key is a word of the prose. */
export async function rewritten(
  format: Format,
  text: string,
  changes: Record<string, string>,
): Promise<{ text: string; written: (Written | undefined)[] }> {
  const words = new RegExp(`\\b(?:${Object.keys(changes).join("|")})\\b`, "g");
  const found = matchesIn(format.read({ text }, "named").blocks, words);
  const written = await write(found.map((word) => ({ ...word, after: changes[word.after] as string })));
  return {
    written,
    text: spliced(
      text,
      written.flatMap((each) => each?.edit ?? []),
    ),
  };
}
