// What a line may start with. Each pattern is for a line without the white space at its ends.

const ORDINAL = "(?:\\d{1,9}|#|[a-zA-Z]|[ivxlcdm]{2,9}|[IVXLCDM]{2,9})";
const VALUE = "(?:[a-zA-Z][\\w-]*|<[^<>]+>)";
const ONE_OPTION = `(?:[-+][a-zA-Z\\d](?: ?${VALUE})?|(?:--|/)[a-zA-Z\\d][\\w-]*(?:[ =]${VALUE})?)`;
const SPACE = "(?:[ \\t]+|$)";

export const BULLET = new RegExp(`^[-+*•‣⁃]${SPACE}`);
export const ENUMERATOR = new RegExp(`^(?:${ORDINAL}[.)]|\\(${ORDINAL}\\))${SPACE}`);
export const FIELD = new RegExp(`^:(?![: ])((?:[^:\\\\]|\\\\.|:(?![ \`]|$)){1,300})(?<! ):${SPACE}`);
export const OPTION = new RegExp(`^${ONE_OPTION}(?:, ${ONE_OPTION}){0,9}(?:(?: [ \\t]|\\t)[ \\t]*|$)`);
export const LINE_OF_BLOCK = new RegExp(`^\\|${SPACE}`);
export const DOCTEST = /^>>>(?:\s|$)/;
export const EXPLICIT = /^(?:\.\.|__)(?:\s|$)/;
export const FOOTNOTE = new RegExp(`^\\.\\.[ \\t]+\\[(?:\\d+|#[\\w.:+-]*|\\*)\\]${SPACE}`);
export const DIRECTIVE = new RegExp(`^\\.\\.[ \\t]+(\\w[\\w.:+-]{0,80}?) ?::${SPACE}`);
export const GRID_BORDER = /^\+-[-+]+-\+$/;
export const SIMPLE_BORDER = /^=+ [ =]*=$/;
export const PUNCTUATION = /^[!-/:-@[-`{-~]/;

/** Whether a line is one mark of punctuation over and over, as under a title. */
export function isRule(line: string): boolean {
  return PUNCTUATION.test(line) && line === line.charAt(0).repeat(line.length);
}

/** Fields whose body is a type, a name or a setting. */
export const DATA_FIELD =
  /^(?:(?:r|var|y|kw|return|yield|param)?type|meta|authors?|maintainers?|organi[sz]ation|contact|address|copyright|licen[cs]e|version|revision|date|keywords|tags|slug|category|template|orphan|tocdepth|platform|default|values?|example|syntax|usage|command|code)(?: |$)/i;
