import { clip, quote } from "../quote.js";

// Shows a document's text as a reader sees it. Only a word that can be nothing but a word is left bare. Any other
// goes into a code span, where it cannot mention, link or format.

const LONGEST_CHUNK = 40;
const HARMLESS = /^(?:[\p{Extended_Pictographic}\p{L}\p{M}\p{N}.,;!?'’‘"“”()…–—/%→-]*:?|[&+=])$/u;
/** An address, a reference to an issue or a ticket, or a commit's id. */
const LINKED = /www\.|\p{L}-\d|\/(?:issues|pull)\/|\b(?=[a-f]*\d)[\da-f]{7,}\b/iu;

/** A word, a space or a code span: as Markdown, and how much room it takes for a reader. */
export interface Chunk {
  markdown: string;
  length: number;
}

function codeChunk(text: string): Chunk {
  const shown = clip(text, LONGEST_CHUNK);
  return { markdown: quote(shown), length: shown.length };
}

function textChunks(text: string): Chunk[] {
  return (text.match(/\s+|\S+/g) ?? []).map((piece) => {
    if (/^\s/.test(piece)) return { markdown: " ", length: 1 };
    const isBare = piece.length <= 2 * LONGEST_CHUNK && HARMLESS.test(piece) && !LINKED.test(piece);
    return isBare ? { markdown: piece, length: piece.length } : codeChunk(piece);
  });
}

/** One side of a finding's sentence. */
export function sideChunks(side: string): Chunk[] {
  return side.split(/`([^`]+)`/).flatMap((part, at) => (at % 2 === 1 ? codeChunk(part) : textChunks(part)));
}

/** Two code spans that touched would read as one fence. */
export function joinChunks(chunks: readonly Chunk[]): string {
  return chunks.reduce((text, { markdown }) => {
    if (markdown === " " && text.endsWith(" ")) return text;
    return text.endsWith("`") && markdown.startsWith("`") ? `${text}\u200b${markdown}` : text + markdown;
  }, "");
}

/** Untrusted text that has no Markdown of its own. */
export function plainText(text: string): string {
  return joinChunks(textChunks(text)).trim();
}
