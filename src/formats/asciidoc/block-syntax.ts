// What a whole line may be, as Asciidoctor has it. Each pattern is for a line with no white space at its end.

const NAME_START = String.raw`\w\u00aa-\uffff`;

export const DELIMITER = /^(?:--$|([-.=*_+/])\1{3,}$|[|,:!]={3,}$|`{3,}(?=[^`]*$))/;
/** Asciidoctor has no such fence, but whoever writes one means code. */
export const TILDE_FENCE = /^~{3,}(?=[\w ]*$)/;
export const ATTRIBUTE_LIST = new RegExp(String.raw`^\[(?:[${NAME_START}.#%{,"'].*|\[[^[\]\s]*(?: .*)?\])?\]$`);
export const ATTRIBUTE_ENTRY = new RegExp(`^:(!?[${NAME_START}][^:]*):(?:[ \\t]+|$)`);
export const CONTINUED_VALUE = / [\\+]$/;
export const BLOCK_TITLE = /^\.\.?[^ \t.]/;
export const COMMENT_LINE = /^\/\/(?!\/)/;
export const CONDITIONAL = /^(?:ifn?def|ifeval|endif)::[^\s[]*\[.*\]$/;
export const BLOCK_MACRO = /^(\w[\w-]*)::(?:[^\s[][^[]*)?\[.*\]$/;
export const BREAK = /^(?:'{3,}|<{3,}| {0,3}([-*_])( *)\1\2\1)$/;
export const TITLE_MARKS = /^(?:={1,6}|#{1,6})[ \t]+/;
export const ITEM_MARK = /^(?:[ \t]*(?:-|\*+|\.+|•|\d+\.|[a-zA-Z]\.|[IVXivx]+\))|<(?:\d+|\.)>)[ \t]+(?:\[[ x*]\] )?/;
export const ADMONITION_LABEL = /^(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):[ \t]+/;

const UNDERLINE = /^([=~^+-])\1*$/;

export const startsBlock = (line: string): boolean => DELIMITER.test(line) || ATTRIBUTE_LIST.test(line);

export const hasTerm = (line: string): boolean => /.(?:::|;;)(?:$|[ \t])/.test(line) && !COMMENT_LINE.test(line);

export const startsItem = (line: string): boolean => ITEM_MARK.test(line) || hasTerm(line);

export function isUnderlined(title: string, below: string): boolean {
  return Math.abs(title.length - below.length) < 2 && UNDERLINE.test(below) && /^(?!\.).*[\p{L}\p{N}]/u.test(title);
}
