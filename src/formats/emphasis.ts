import { chunkAround } from "../text/chunks.js";
import { Filler, Mask } from "../text/fillers.js";

const MARK = /[*_]/g;

/**
 * Masks the stars and underscores of `*emphasis*`, as Markdown has it and as people type it in plain text. One with no
 * partner belongs to a name, as in `_private` or `*args`, and stays.
 */
export function maskEmphasis(text: string): string {
  if (!text.includes("*") && !text.includes("_")) return text;
  const mask = new Mask(text);
  let open = "";
  MARK.lastIndex = 0;
  while (MARK.test(text)) {
    const chunk = chunkAround(text, MARK.lastIndex - 1);
    if (!chunk) continue;
    const { from, start, end, to } = chunk;
    const [lead, trail] = [text.slice(from, start), text.slice(end, to)];
    const isPaired = (mark: string): boolean => {
      if (!lead.includes(mark)) return mark === "*" || !trail.includes(mark) || open.includes(mark);
      const hasPartner = trail.includes(mark) || text.includes(mark, to);
      if (hasPartner && !open.includes(mark)) open += mark;
      return hasPartner;
    };
    MARK.lastIndex = to;
    if (!isPaired("_") || !isPaired("*") || to - from === 1) continue;
    for (let at = from; at < to; at++) {
      const isMark = text[at] === "*" ? open.includes("*") : text[at] === "_" && (at < start || at >= end);
      if (isMark) mask.hide(at, at + 1, Filler.emphasis);
    }
  }
  return mask.text;
}
