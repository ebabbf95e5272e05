import type { Range } from "./splice.js";
import { type Token, tokenise } from "./tokens.js";

/**
 * What a passage is to its reader. A `header` or a `cell` is a table's, and may be a whole row. A `label` is a title or
 * a description in metadata, and `embedded` is another language's markup with text in it. Nothing in `code` is judged,
 * but its words count as uses in code.
 */
export const ROLES = ["paragraph", "heading", "header", "cell", "label", "embedded", "code"] as const;
export type Role = (typeof ROLES)[number];

/** A format's markup inside one passage. Every answer depends on its arguments alone. */
export interface Syntax {
  /** Set for the code that sums up a source file: its names, its strings, or the names whose documentation it reads. */
  holds?: "names" | "strings" | "documented";
  /** The source with a `Filler` for each character that is not prose. It has the same length. */
  mask(source: string, role: Role): string;
  /** What a reader sees of a run that `mask` made opaque or a sign. Code goes through `asCode`. */
  show(hidden: string): string;
  /** Takes out of shown text the escapes that `mask` left in it. */
  unescape?(shown: string): string;
  /** The `anchorKey` of each heading that the source may refer to, other than by an address's fragment. */
  links?(source: string, role: Role): string[];
  /** The `anchorKey`s under which others may refer to it by its words. */
  anchors?(source: string, role: Role): string[];
  /** The texts that the source finds elsewhere letter for letter, so that a change to them breaks it. */
  searchesFor?(source: string): string[];
  /** For each range, whether a real parser takes it for prose too. */
  confirm?(source: string, ranges: readonly Range[]): Promise<boolean[]>;
  /** A part of a source on one line. Without this, a line break and the spaces around it become one space. */
  unwrap?(source: string): string;
}

export interface PassageKind {
  role: Role;
  syntax: Syntax;
  /** Whether it stands in a comment or a docstring. */
  isComment?: boolean;
}

/** One block of prose. */
export interface Passage extends PassageKind {
  source: string;
  /** The source with its syntax masked. */
  text: string;
  tokens: readonly Token[];
}

export function passageOf({ role, syntax, isComment }: PassageKind, source: string): Passage {
  const text = syntax.mask(source, role);
  return { role, syntax, isComment, source, text, tokens: tokenise(text) };
}

/** Code, as a shown sentence has it. A backtick of its own would end it, and so becomes a look-alike. */
export function asCode(code: string): string {
  return code.trim() === "" ? "" : `\`${code.trim().replaceAll("`", "ˋ")}\``;
}
