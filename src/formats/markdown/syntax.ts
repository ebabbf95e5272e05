import { Filler } from "../../text/fillers.js";
import { asCode, type Role, type Syntax } from "../../text/passage.js";
import { maskEmphasis } from "../emphasis.js";
import { shownEntities } from "../entities.js";
import { headingAnchors, htmlHeadingAnchors, linkedAnchors } from "./anchors.js";
import { maskInline } from "./inline.js";
import { isProseToRemark } from "./parser-check.js";

const HEADING_MARKS = /^#{1,6}(?=[ \t])|(?<=[ \t])#+[ \t]*$/g;
const CODE_SPAN = /^(`+)([\s\S]*?)\1$/;
const BARE_LABEL = /^\[[^[\]`]*\]$/;
const LINK = /^!?\[\[?([^\]]*)\]/;

function mask(source: string, role: Role): string {
  const text = maskEmphasis(maskInline(source));
  if (role === "heading") return text.replace(HEADING_MARKS, (marks) => " ".repeat(marks.length));
  return role === "cell" || role === "header" ? text.replace(/(?<!\\)\|/g, Filler.cell) : text;
}

function show(hidden: string): string {
  if (hidden.startsWith("&")) return shownEntities(hidden);
  if (/^<\/?q>$/i.test(hidden)) return '"';
  // The rest of an address, whose scheme is still in the text.
  if (hidden.startsWith("://")) return hidden.replaceAll("`", "");
  if (BARE_LABEL.test(hidden)) return /^\[[ xX]\]$/.test(hidden) ? "" : hidden;
  const label = LINK.exec(hidden)?.[1];
  if (label !== undefined) return label.startsWith("`") ? show(label) : label.replaceAll("`", "");
  return asCode(
    CODE_SPAN.exec(hidden)?.[2] ?? hidden.replace(/^<(?=\w+:)|(?<=^<\w+:.*)>$|<\/?[a-z][^<>:]*>|^`+|^~~|~~$/gi, ""),
  );
}

export const MARKDOWN_SYNTAX: Syntax = {
  mask,
  show,
  unescape: (shown) => shown.replace(/(`[^`]*`)|\\([^\w\s`]|_)|\\$/gm, "$1$2"),
  links: linkedAnchors,
  anchors: (source, role) => (role === "heading" ? headingAnchors(source) : htmlHeadingAnchors(source)),
  confirm: isProseToRemark,
  unwrap: (source) => source.replace(/[ \t]{0,40}[\r\n]+[ \t>]*/g, " "),
};
