// What starts and ends a block in CommonMark and GitHub's extensions. All patterns are sticky.

export const ATX_HEADING = /#{1,6}(?![^ \t\r\n])/y;
export const FENCE = /`{3,}(?=[^`\n]*$)|~{3,}/my;
export const CLOSING_FENCE = /(?:`{3,}|~{3,})(?=[ \t]*$)/my;
export const SETEXT_UNDERLINE = /(?:=+|-+)[ \t]*$/my;
export const THEMATIC_BREAK = /([-*_])[ \t]*\1[ \t]*\1(?:[ \t]|\1){0,1000}$/my;
export const LIST_MARKER = /(?:[-+*]|\d{1,9}[.)])(?![^ \t\r\n])/y;
export const INTERRUPTING_LIST_MARKER = /(?:[-+*]|1[.)])[ \t]+[^ \t\r\n]/y;
export const FOOTNOTE_LABEL = /\[\^[^\s[\]]{1,999}\]:/y;
export const TABLE_DELIMITER = /(?=[-: \t]*[|:])\|?(?:[ \t]*:?-+:?[ \t]*(?:\||$)){1,500}[ \t]*$/my;

const BLOCK_TAGS =
  "address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|" +
  "fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|" +
  "menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul";
const ATTRIBUTE = String.raw`[ \t]+[a-z_:][\w.:-]*(?:[ \t]*=[ \t]*(?:[^\s"'=<>\x60]+|'[^'\n]*'|"[^"\n]*"))?`;

export interface HtmlBlockSyntax {
  opener: RegExp;
  /** Without one, a blank line ends the block. */
  closer?: RegExp;
  interrupts: boolean;
}

export const HTML_BLOCKS: readonly HtmlBlockSyntax[] = [
  {
    opener: /<(?:pre|script|style|textarea)(?![^\s>])/iy,
    closer: /<\/(?:pre|script|style|textarea)>/i,
    interrupts: true,
  },
  { opener: /<!--/y, closer: /-->/, interrupts: true },
  { opener: /<\?/y, closer: /\?>/, interrupts: true },
  { opener: /<![a-z]/iy, closer: />/, interrupts: true },
  { opener: /<!\[CDATA\[/y, closer: /\]\]>/, interrupts: true },
  { opener: new RegExp(String.raw`</?(?:${BLOCK_TAGS})(?:\s|/?>|$)`, "iy"), interrupts: true },
  {
    opener: new RegExp(
      String.raw`(?:<[a-z][a-z\d-]*(?:${ATTRIBUTE}){0,200}[ \t]*/?>|</[a-z][a-z\d-]*[ \t]*>)[ \t]*$`,
      "imy",
    ),
    interrupts: false,
  },
];

export function countCells(row: string): number {
  if (row.trim() === "|") return 0;
  return row
    .trim()
    .replace(/\\./g, "x")
    .replace(/^\||\|$/g, "")
    .split("|").length;
}
