import { remembered } from "../lexicon/remembered.js";
import { type PassageKind, ROLES, type Role, type Syntax } from "../text/passage.js";
import { ASCIIDOC } from "./asciidoc/format.js";
import { COMMENTS } from "./comments/format.js";
import { DOCUMENT_FORMATS, type Format, type FormatName } from "./format.js";
import { MARKDOWN } from "./markdown/format.js";
import { NOTEBOOK } from "./notebook/format.js";
import { PLAIN } from "./plain/format.js";
import { RST } from "./rst/format.js";

/** A file belongs to the first that takes its name. */
export const FORMATS: readonly Format[] = [MARKDOWN, ASCIIDOC, RST, NOTEBOOK, COMMENTS, PLAIN];

const SYNTAXES = [...new Set(FORMATS.flatMap(({ syntaxes }) => syntaxes))];
const [ROLE_BITS, COMMENT, SYNTAX_SHIFT] = [7, 8, 4];

/** An index keeps a passage's kind as this number. */
export function kindNumber({ role, syntax, isComment }: PassageKind): number {
  return ROLES.indexOf(role) | (isComment ? COMMENT : 0) | (SYNTAXES.indexOf(syntax) << SYNTAX_SHIFT);
}

export const roleOf = (kind: number): Role => ROLES[kind & ROLE_BITS] as Role;

const KINDS: PassageKind[] = [];

export function kindOf(kind: number): PassageKind {
  KINDS[kind] ??= {
    role: roleOf(kind),
    syntax: SYNTAXES[kind >> SYNTAX_SHIFT] as Syntax,
    isComment: (kind & COMMENT) !== 0,
  };
  return KINDS[kind];
}

/** How a file is read, as far as its name tells. */
export interface Reader {
  format: Format;
  dialect: string;
}

export const readerOf = remembered((path): Reader | false => {
  for (const format of FORMATS) {
    const dialect = format.dialectOf(path);
    if (dialect !== undefined) return { format, dialect };
  }
  return false;
});

export function formatOf(path: string): Format | undefined {
  return (readerOf(path) || undefined)?.format;
}

export function formatNamed(name: FormatName): Format {
  return FORMATS.find((format) => format.name === name) as Format;
}

/** Whether the file may be of one of these formats. */
export function isAmong(path: string, names: readonly FormatName[]): boolean {
  const format = formatOf(path);
  return format !== undefined && (names.includes(format.name) || names.some((name) => format.mayBe?.includes(name)));
}

/** Whether it is named like a document, as opposed to source code or anything else. */
export const isDocument = (path: string): boolean => isAmong(path, DOCUMENT_FORMATS);

export const USUAL_MAX_BYTES = 4 * 1024 * 1024;
export const MAX_BYTES_OF_ANY = Math.max(USUAL_MAX_BYTES, ...FORMATS.map(({ maxBytes = 0 }) => maxBytes));

export const maxBytesOf = (path: string): number => formatOf(path)?.maxBytes ?? USUAL_MAX_BYTES;
