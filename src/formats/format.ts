import type { PassageKind, Role, Syntax } from "../text/passage.js";
import type { Range } from "../text/splice.js";
import type { Excerpt, Fit } from "./excerpt.js";

/** The values of the config's `formats`. */
export const DOCUMENT_FORMATS = ["markdown", "rst", "asciidoc", "notebook", "text"] as const;
export type DocumentFormat = (typeof DOCUMENT_FORMATS)[number];
export const FORMAT_NAMES = [...DOCUMENT_FORMATS, "comments"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** A passage in its place: a range of an excerpt. */
export interface Block extends PassageKind, Range {
  excerpt: Excerpt;
  /** Given the changes to this block, in its excerpt's offsets. */
  fit?: Fit;
  /** For code that names its language: that name as written, and the code without its fences. */
  listing?: Range & { language: string };
}

export interface Document {
  /** In the order of the file, and none overlaps another, except that a listing holds the comments that follow it. */
  blocks: Block[];
  /** Set if the content shows it to be of another format than its name did. */
  format?: FormatName;
  /** Whether its content shows that a test compares it. */
  isFixture?: boolean;
}

export interface Format {
  name: FormatName;
  /** For people. It stands before "files". */
  label: string;
  /** Those that `Document.format` may name. */
  mayBe?: readonly FormatName[];
  /** In place of the usual limit. */
  maxBytes?: number;
  /** Every syntax that its own blocks have. */
  syntaxes: readonly Syntax[];
  /** Finds its comments, which hold inline directives. It is global, and its last group that matches is the text. */
  comment: RegExp;
  /** Undefined if the file is not its own. Otherwise all that `read` needs to know of the name, which may be "". */
  dialectOf(path: string): string | undefined;
  /** Lines end in LF or CRLF. It may set the file's `fit` and `confirm`, and throws `Unread` to skip the file. */
  read(file: Excerpt, dialect: string): Document;
  /** The text that holds its inline directives, if that is not the file's own. */
  view?(file: Excerpt): Excerpt;
  /** The name by which a program asks for the file's own documentation. */
  nameOf?(path: string): string;
  /** Whether such a passage takes this text as it is, so that the file need not be read again. */
  writesPlainly?(role: Role, after: string): boolean;
}

export type UnreadReason =
  "too-deeply-nested" | "unparsable" | "generated" | "manual-page" | "not-prose" | "licence" | "other-format";

/** A file's content rules it out. The message, if any, is the cause: a clause that quotes nothing of the file. */
export class Unread extends Error {
  constructor(
    readonly reason: UnreadReason,
    cause = "",
  ) {
    super(cause);
  }
}

/** Of quotes, lists and other containers. */
export const MAX_NESTING = 100;
