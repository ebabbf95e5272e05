// What is not prose inside a block, in Markdown and the dialects that sites add to it.

import { CODE_AFTER_COLONS } from "./directives.js";
import { CODE_CLASS, CODE_ELEMENTS, CODE_SHORTCODE, ERB_CODE_HELPER, ERB_END } from "./site-syntax.js";

export const LINE_SYNTAX =
  /[ \t]{0,40}(?::{3}|-+8<-|<<<|@\[|@include\b|!include\b|\*?\[[^\]\n]{1,999}\]:|\.\. |%%|\/\/\/|>[> \t]*)/y;
/** Ends on a mark, or on a line break if the next line may hold line syntax. */
export const TRIGGER = /[`<[\]{$&\\]|:(?=\/\/)|~(?=~)|=(?==)|\n(?=[ \t]{0,40}[-:<@!*[.%/>])/g;
export const TAG = /<\/?([a-z][\w.:-]*)?(?=[\s/>])/iy;
export const AUTOLINK = /<[^\s<>]{1,2000}>/y;
export const ALT_TEXT = /\salt\s*=\s*(["'])([^"'<>{}&`]*)\1/di;
/** What a component shows of its attributes. Its name has a capital. */
export const SHOWN_ATTRIBUTE = /\s(?:alt|title|subtitle|description|summary|caption|label)="([^"<>{}&`]*)"/dg;
export const OF_CODE_CLASS = new RegExp(CODE_CLASS, "i");
export const CODE_SHORTCODE_PAIR = new RegExp(
  String.raw`${CODE_SHORTCODE}[\s\S]{0,20000}?\{\{<\s*/\s*\k<shortcode>\s*>\}\}`,
  "iy",
);
export const CODE_ELEMENT = new RegExp(`^(?:${CODE_ELEMENTS}|s|del|strike)$`, "i");
export const INLINE_ELEMENT = /^(?:a|abbr|b|big|cite|dfn|em|font|i|ins|mark|q|small|span|strong|sub|sup|u|wbr)$/i;
export const EMPHASIS_ELEMENT = /^(?:b|strong|i|em|cite)$/i;
export const OTHER_LANGUAGE = /\s(?:lang=["']?(?!en)[a-z]|translate=["']?no|spellcheck=["']?false)/i;
export const HIGHLIGHT = /(?<![^\s("'“‘*_[])==(?![\s=>])[^=]{1,2000}(?<!\s)==(?![\w=])/y;
export const CRITIC_HIGHLIGHT = /\{==[^={}]{1,2000}==\}/y;
export const ERB_CODE = new RegExp(`${ERB_CODE_HELPER}[^]{0,20000}?${ERB_END}`, "y");
export const CODE_DIRECTIVE = new RegExp(String.raw`[ \t]*(:{3,})${CODE_AFTER_COLONS}`, "iy");
export const INLINE_MATH =
  /\$\$[^$]{1,4000}\$\$|\$(?![\s$])[^$`]{0,500}[^\s$\\`]\$(?!\d)|\$[^\s$]\$|\$ [^$`\n]{1,200} \$(?![\w{])/y;
export const LATEX_MATH = /\\\\?\([^\n]{1,500}?\\\)|\\\[[\s\S]{1,2000}?\\\]|\\begin\{[\s\S]{1,4000}?\\end\{\w+\*?\}/y;
export const CODE_TAG_PAIR =
  /\{%-?\s*(highlight|code[\w-]*|comment|mermaid|math|katex|latex)\b[\s\S]{0,20000}?\{%-?\s*end\1\s*-?%\}|\{\{[<%]\s*(highlight|code[\w-]*|comment|mermaid|math|katex)\b[\s\S]{0,20000}?\{\{[<%]\s*\/\s*\2\s*[>%]\}\}|\{::(?:comment|nomarkdown)\}[\s\S]{0,4000}?\{:\/\w*\}/y;
export const CONTAINER_TITLE = /^[ \t]*:{3,}[ \t]*[a-z-]+(?:\[|(?=[ \t]+[A-Z][^={}]*$))/;
/** The lines that go on from a directive: MyST's options, mkdocstrings' YAML, a block of snippets' paths. */
export const DIRECTIVE_TAIL =
  /(?:\n[ \t]*:[\w-]+:[^\n]*){1,50}|\n[ \t]+[a-z_]+:[^\n]*(?:\n[ \t][^\n]*){0,200}|(?<=8<-{1,5}\r?)\n[\s\S]{0,4000}?8<-+|/y;
export const REST_OF_URL = /[^\s<>\]"]*/y;
export const LABEL = /\[[^[\]]{0,999}\]/y;
export const DEFINITION_TAIL = /(?:(?<=:[ \t]*\r?)\n[^\n]*)?(?:\n[ \t]*["'(][^\n]*["')][ \t]*$)?/my;
