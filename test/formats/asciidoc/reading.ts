import { ASCIIDOC } from "../../../src/formats/asciidoc/format.js";
import type { Block } from "../../../src/formats/format.js";
import { write } from "../../../src/formats/write.js";
import { passageOf } from "../../../src/text/passage.js";
import { spliced } from "../../../src/text/splice.js";

export const blocksOf = (text: string, path = "page.adoc"): Block[] =>
  ASCIIDOC.read({ text }, ASCIIDOC.dialectOf(path) as string).blocks;

export const passageIn = (block: Block) => passageOf(block, block.excerpt.text.slice(block.start, block.end));

/** Each word that the reader takes for prose, with its place in its block. */
export function proseWords(text: string) {
  return blocksOf(text)
    .filter(({ role }) => role !== "code")
    .flatMap((block) => {
      const { tokens, source } = passageIn(block);
      const words = tokens.filter(({ kind }) => kind === "word");
      return words.map(({ start, end }) => ({ block, start, end, word: source.slice(start, end) }));
    });
}

/** The text once each such word that has a replacement is written, with the last word. */
export async function rewritten(text: string, replacementOf: (word: string) => string | undefined): Promise<string> {
  const wanted = proseWords(text).flatMap((each) => {
    const after = replacementOf(each.word);
    return after === undefined ? [] : [{ ...each, after }];
  });
  const written = await write(wanted);
  return spliced(
    text,
    written.flatMap((each) => each?.edit ?? []),
  );
}
