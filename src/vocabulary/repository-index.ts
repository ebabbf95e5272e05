import type { FormatName } from "../formats/format.js";
import type { Derived } from "./derived.js";
import type { SkipReason } from "./skip-reason.js";
import type { Texts } from "./texts.js";

export interface IndexedFile {
  path: string;
  /** Its source's id, if it was read. */
  id?: string;
  /** Set if it has blocks. */
  format?: FormatName;
  skipped?: SkipReason;
  /** What its format says of why it is skipped. */
  cause?: string;
  /** Whether its content shows that a test compares it. */
  isFixture?: boolean;
  mayHaveDirectives?: boolean;
  /** Set for a translation, of whose prose only this share is indexed. */
  sampledShare?: number;
  /** Its placements are those from `from` up to `to`. */
  from: number;
  to: number;
}

/** A later index of the repository only adds to these. */
export const PASSAGE_COLUMNS = [
  // For each passage:
  /** Its `kindNumber`. */
  "kinds",
  /** Where `PassageNumbers` looks for it. */
  "buckets",
  /** How many of its characters are of scripts that put no space between words. */
  "unspaced",
  /** Where its part of `tokens` ends, and of `codeWords`. */
  "tokenEnds",
  "codeEnds",
  // For all passages in turn:
  /** A word's number above the flags of `token-flags.ts`. */
  "tokens",
  /** The numbers of the words in code and other literals. */
  "codeWords",
] as const;
/** For each placement of a passage in a file. */
export const PLACEMENT_COLUMNS = ["passages", "offsets", "lines", "columns"] as const;
export const COLUMNS = [...PASSAGE_COLUMNS, ...PLACEMENT_COLUMNS];

export type Column = (typeof COLUMNS)[number];

/**
 * A repository's prose, read once. A passage that many files share is held once, so that copies neither cost time
 * nor make a typo look common. Numbers are kept in columns, which load without parsing.
 *
 * A passage or a word keeps its number in the repository's later indexes, even when no file has it any more, so what
 * was derived from it still holds. No result may depend on those numbers.
 */
export interface RepositoryIndex extends Record<Column, Uint32Array> {
  /** Number 0 is "", the key of a token that is more than letters. */
  words: readonly string[];
  /** Each passage's source. */
  texts: Texts;
  files: readonly IndexedFile[];
  /** The formats that were to be read. */
  formats: readonly FormatName[];
  ownNames: readonly string[];
  /** The words in the names of all its files. */
  pathWords: readonly string[];
  derived: Derived;
}

/** The part of an index that grows as its files are read. */
export type Passages = Pick<RepositoryIndex, Column | "words" | "texts" | "derived">;

/** Where a passage's part of a column begins. */
export function startOf(ends: Uint32Array, passage: number): number {
  return passage === 0 ? 0 : (ends[passage - 1] as number);
}
