import type { Splice } from "../text/splice.js";

/** A splice on its way out to the file. */
export interface Change extends Splice {
  /** What must change with it, in the same text. */
  also?: Splice[];
  /** Why it may only be suggested. It completes "held back because …". */
  hold?: string;
  /** Set if that is because something may depend on the words as they are. */
  mayBreakLinks?: boolean;
  /** In text that a program can ask for by name: that name, or "" for the file's own. */
  documents?: string;
}

/**
 * Makes changes of one text into what its syntax needs: for each, the change to write, or undefined if none is safe. Any
 * subset of the answers may be applied, so they must hold both alone and together.
 */
export type Fit = (changes: readonly Change[]) => (Change | undefined)[];

/** A real parser's last word: for each change, whether it alters nothing but prose. It may be slow. */
export type Confirm = (changes: readonly Change[]) => Promise<boolean[]>;

/** A file's text, or one that a wrapper has lifted out of another: a notebook's cell, a comment without its marks. */
export interface Excerpt {
  text: string;
  outer?: Excerpt;
  /** For each piece: its start here, and its start and end in `outer`. Without these, the offsets are the same. */
  pieces?: readonly number[];
  /** These are given the changes to this text, once they are in its offsets. */
  fit?: Fit;
  confirm?: Confirm;
}

/** Joins pieces of a text into an excerpt. They must come in order. */
export class ExcerptBuilder {
  private text = "";
  private readonly pieces: number[] = [];

  constructor(private readonly outer: Excerpt) {}

  get length(): number {
    return this.text.length;
  }

  copy(start: number, end: number): void {
    this.put(this.outer.text.slice(start, end), start, end);
  }

  /** Adds what a range stands for, such as an escape's character. Without a range, it can be no part of a change. */
  put(text: string, start = this.pieces.at(-1) ?? 0, end = start): void {
    if (text === "") return;
    this.pieces.push(this.text.length, start, end);
    this.text += text;
  }

  build(): Excerpt {
    return { text: this.text, outer: this.outer, pieces: this.pieces };
  }
}

/** Where in `pieces` the last one is whose start, here (0) or outside (1), is at most `offset`. */
function pieceAt(pieces: readonly number[], side: 0 | 1, offset: number): number {
  let [low, high] = [0, pieces.length / 3 - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((pieces[3 * middle + side] as number) <= offset) low = middle;
    else high = middle - 1;
  }
  return 3 * low;
}

function outwards(pieces: readonly number[], piece: number, offset: number): number {
  const [inner = 0, start = 0, end = 0] = pieces.slice(piece, piece + 3);
  return Math.min(end, start + offset - inner);
}

/** Whether it is only a part of its file. */
export function isLifted({ outer, pieces }: Excerpt): boolean {
  return pieces !== undefined || (outer !== undefined && isLifted(outer));
}

/** Where a character of the excerpt is in the file. */
export function offsetInFile({ outer, pieces }: Excerpt, offset: number): number {
  if (!outer) return offset;
  return offsetInFile(outer, pieces ? outwards(pieces, pieceAt(pieces, 0, offset), offset) : offset);
}

/** Where a character of the file is in the excerpt, or else the nearest place before it. */
export function offsetInExcerpt({ outer, pieces, text }: Excerpt, inFile: number): number {
  const offset = outer ? offsetInExcerpt(outer, inFile) : inFile;
  if (!pieces) return offset;
  const piece = pieceAt(pieces, 1, offset);
  const [inner = 0, start = 0, , next = text.length] = pieces.slice(piece, piece + 4);
  return Math.min(next, inner + Math.max(0, offset - start));
}

/** The same splice in the outer text. Undefined if that has something between its pieces, such as a comment's mark. */
export function lifted({ pieces, text }: Excerpt, { start, end, after }: Splice): Splice | undefined {
  if (!pieces) return { start, end, after };
  const last = pieceAt(pieces, 0, end - 1);
  const first = start === end ? last : pieceAt(pieces, 0, start);
  for (let piece = first; piece <= last; piece += 3) {
    const [inner = 0, from = 0, to = 0, next = text.length, nextFrom] = pieces.slice(piece, piece + 5);
    const isCut = next - inner !== to - from && (start > inner ? start < next : end < next);
    if (from === to || isCut || (piece < last && to !== nextFrom)) return undefined;
  }
  const edge = (piece: number, offset: number): number =>
    offset === (pieces[piece + 3] ?? text.length) ? (pieces[piece + 2] as number) : outwards(pieces, piece, offset);
  return { start: edge(first, start), end: edge(last, end), after };
}
