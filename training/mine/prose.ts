import { Unread } from "../../src/formats/format.js";
import { readDocument, sourceOf } from "../../src/formats/read.js";
import { lexicon } from "../../src/lexicon/lexicon.js";
import { Trait } from "../../src/lexicon/traits.js";
import { decode } from "../../src/text/encoding.js";
import { Filler } from "../../src/text/fillers.js";
import { type Passage, passageOf } from "../../src/text/passage.js";
import { shownText } from "../../src/text/shown.js";
import { keyOf } from "../../src/text/tokens.js";

/** What stands for any code or other syntax that a reader sees. */
const CODE = "`_`";
const WORD = /`_`|[\p{L}\p{N}]+(?:['’]\p{L}+)*/gu;
const PIECES = new RegExp(`${Filler.opaque}+|${Filler.cell}+|[^${Filler.opaque}${Filler.cell}]+`, "g");
const ENGLISH_SHARE = 0.7;

export interface Word {
  text: string;
  key: string;
  start: number;
}

/** A piece of code counts as one. */
export function wordsIn(line: string): Word[] {
  return Array.from(line.matchAll(WORD), ({ 0: text, index }) => ({ text, key: keyOf(text), start: index }));
}

export function isEnglishLine(line: string, fewestWords: number): boolean {
  const words = wordsIn(line).filter(({ text }) => text !== CODE);
  const english = words.filter(({ key }) => lexicon().is(key, Trait.english | Trait.proper | Trait.technical));
  return words.length >= fewestWords && english.length >= ENGLISH_SHARE * words.length;
}

/** A table's row gives a line for each cell. */
function linesOf(passage: Passage): string[] {
  const pieces = Array.from(passage.text.matchAll(PIECES), ({ 0: piece, index }) => {
    if (piece.startsWith(Filler.opaque)) return CODE;
    return piece.startsWith(Filler.cell)
      ? "\n"
      : shownText(passage, index, index + piece.length).replace(/[\s`]+/g, " ");
  });
  const mark = passage.role === "heading" ? "# " : "";
  return pieces
    .join("")
    .replace(/`_`(?:\s*`_`)+/g, CODE)
    .split("\n")
    .flatMap((line) => (line.trim() ? mark + line.trim().replace(/ +/g, " ") : []));
}

/** A Markdown file's passages, each on one line and without its markup. */
export function proseOf(path: string, bytes: Uint8Array): string[] {
  const document = readDocument(path, decode(bytes)?.text ?? "", ["markdown"]);
  if (document instanceof Unread) return [];
  return document.blocks
    .filter(({ role }) => role !== "code")
    .flatMap((block) => linesOf(passageOf(block, sourceOf(block))));
}
