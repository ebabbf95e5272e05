// A chunk is what lies between two spaces: punctuation, then a word or something else, then punctuation.

import { Filler, UNSEEN } from "./fillers.js";

const SEPARATORS = String.raw`\s|${Filler.boundary}${Filler.cell}${Filler.sign}\u2012-\u2015\u2022\u2026\u2190-\u2bff\u3000-\u303f\ufe0f\uff00-\uff20\ud83c-\ud83e\udc00-\udfff`;
/** Chinese and Japanese put no space before an English word. */
export const UNSPACED = String.raw`\u3040-\u30ff\u3400-\u9fff`;
const CHUNK = new RegExp(`[${UNSPACED}]+|[^${SEPARATORS}${UNSPACED}]+`, "y");
const CHUNK_SO_FAR = new RegExp(`(?<=([^${SEPARATORS}${UNSPACED}]*))`, "y");
/** With zero-width spaces and joiners, marks of direction and the soft hyphen. */
export const INVISIBLE = `${UNSEEN}\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u2060\u2066\u2067\u2068\u2069`;
const LEAD = `("'*_[“‘„«‹¿¡${INVISIBLE}`;
const TRAIL = `.,;:!?)"'*_]”’»›®™©\\${INVISIBLE}`;

export interface Chunk {
  from: number;
  /** Of what its punctuation surrounds. */
  start: number;
  end: number;
  to: number;
}

/** Undefined at a separator. */
export function chunkFrom(text: string, from: number): Chunk | undefined {
  CHUNK.lastIndex = from;
  if (!CHUNK.test(text)) return undefined;
  const to = CHUNK.lastIndex;
  let start = from;
  while (start < to && LEAD.includes(text.charAt(start))) start++;
  let end = to;
  while (end > start && TRAIL.includes(text.charAt(end - 1))) end--;
  return { from, start, end, to };
}

export function chunkAround(text: string, at: number): Chunk | undefined {
  CHUNK_SO_FAR.lastIndex = at;
  return chunkFrom(text, at - (CHUNK_SO_FAR.exec(text)?.[1]?.length ?? 0));
}
