import type { Span } from "../patterns/spans.js";

/** A list cannot be read or changed, or a word cannot go into one. The message may quote the file. */
export class WordListError extends Error {
  override readonly name = "WordListError";
}

/** One entry of a list, and where it is written. */
export interface Item extends Span {
  /** Without quotes or escapes. */
  value: string;
  /** The word that it is sorted and found by, where that is not its value. */
  word?: string;
  /** It stands among the allowed words, but corrects or forbids its word. */
  isCorrection?: boolean;
}

/** A list as found in a file's text. */
export interface Listing {
  items: Item[];
  /** What goes between two entries on one line. Missing where each entry needs a line of its own. */
  separator?: "," | ", ";
  /** A new entry, in the style of the others. */
  write(word: string): string;
  /** The file with a first entry, and with the list itself if it lacks one. */
  begin(word: string): string;
  /** The file once its list is empty, where its tool would reject what removing the entries leaves. */
  emptied?(): string;
  /** The file once its list has changed, where something else in it must follow. */
  recounted?(): string;
}

/** Finds the list at `keys`. Throws if the file is broken or holds something else there. */
export type Syntax = (text: string, keys: readonly string[]) => Listing;
