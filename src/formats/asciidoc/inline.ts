import { Filler } from "../../text/fillers.js";
import { asCode, type Role } from "../../text/passage.js";
import { maskEmphasis } from "../emphasis.js";
import { shownEntities } from "../entities.js";
import { maskLiterals } from "./literals.js";
import { maskMacros } from "./macros.js";

/** Lines that are taken out before a paragraph is read. */
const ASIDE = /(?<=\n)(?:\/\/(?!\/)|(?:ifn?def|ifeval|endif|include)::).*/g;
const QUOTE_MARKS = /(?<=\n)(?:>(?: |(?=\r?\n)))+/g;
/** A term of one word in lower case names an option or a key. Who said a quotation is a name too. */
const NAMED = /^[ \t]*[a-z]+(?=(?:::+|;;)(?:\s|$))|(?<=(?:^|\n)[ \t]{0,200})-- [^\n]*$/g;
/** A term's mark, and a hard line break. */
const BOUNDARY = /(?::{2,4}|;;)(?=\s|$)|(?<= )\+(?=[ \t]{0,20}(?:\r?\n|$))/g;
const HIGHLIGHT = /(?<![\w#])(##?)(?=[^\s#])([^#]{1,1000})(?<=\S)\1(?![\w#])/g;
const DASH = /(?<=\w)--(?=\w)/g;
const CLOSING_MARKS = /(?<=[ \t])(?:=+|#+)$/;
const SIGNS: Record<string, string> = { "--": "—", "{sp}": " " };

const fill = (text: string, pattern: RegExp, filler: string): string =>
  text.replace(pattern, (found) => filler.repeat(found.length));

export function maskInline(source: string, role: Role): string {
  let text = source.includes("\n") ? fill(fill(source, ASIDE, Filler.boundary), QUOTE_MARKS, " ") : source;
  text = maskMacros(maskLiterals(text));
  if (/::|;;|--| \+/.test(text))
    text = fill(fill(fill(text, NAMED, Filler.opaque), BOUNDARY, Filler.boundary), DASH, Filler.sign);
  if (role === "heading") text = fill(text, CLOSING_MARKS, " ");
  if (role === "label") text = text.replace(/ \\(?=\r?\n)/g, "  ");
  if (text.includes("#")) {
    text = text.replace(HIGHLIGHT, (_, mark: string, inside: string) => {
      const hidden = Filler.emphasis.repeat(mark.length);
      return hidden + inside + hidden;
    });
  }
  return maskEmphasis(text);
}

const WRAPPED = /^(`*)(\+{0,3}|\$\$)([\s\S]+?)\2\1$/;
const SHOWS_ITS_BRACKETS = /^(?:pass|stem|latexmath|asciimath|kbd|btn|indexterm2):[a-z,]*\[([\s\S]*)\]$/;

export function showHidden(hidden: string): string {
  if (hidden.startsWith("&")) return shownEntities(hidden);
  if (/^\{(?:nbsp|[lr]dquo|quot|amp)\}$/.test(hidden)) return shownEntities(`&${hidden.slice(1, -1)};`);
  if (hidden === "--" || hidden === "{sp}") return SIGNS[hidden] as string;
  const label = /^\(\((.*)\)\)$|^<<(?:[^,]*,)?(.*)>>$/s.exec(hidden);
  if (label) return (label[1] ?? label[2] ?? "").replaceAll("`", "");
  const linked = /^[\w{][^\s[]*\[([^\]=,^]+)\^?\]$/.exec(hidden)?.[1];
  const inside = SHOWS_ITS_BRACKETS.exec(hidden)?.[1]?.replace(/<\/?[a-z][^<>]*>/g, "");
  return asCode(inside ?? linked?.replaceAll("`", "") ?? WRAPPED.exec(hidden)?.[3] ?? hidden);
}
