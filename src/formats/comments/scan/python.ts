import { DOUBLE_QUOTED, lineComment, quoted, SINGLE_QUOTED } from "./rules.js";
import type { Rule, Scanner } from "./scanner.js";

const LONGEST_SIGNATURE = 4000;
const BEFORE_QUOTES = /(?<=(?:^|\n)([ \t]{0,200})[ru]?)/iy;
const LINE_ENDS = /[ \t]*(?:[#\r\n]|$)/y;

/** Whether the statement that ends at an offset, and is indented by less than `indent`, defines something. */
function isDefinition(text: string, end: number, indent: number): boolean {
  const lines = text.slice(Math.max(0, end - LONGEST_SIGNATURE), end).split("\n");
  const first = lines.findLast((line) => line.search(/\S/) < indent && /^\s*\w/.test(line));
  return /^\s*(?:async |def |class )/.test(first ?? "");
}

function isDocstring(scanner: Scanner, start: number, end: number): boolean {
  const indent = scanner.match(BEFORE_QUOTES, start)?.[1];
  if (indent === undefined || !scanner.match(LINE_ENDS, end)) return false;
  const previous = scanner.previousEnd(scanner.text.lastIndexOf("\n", start) + 1);
  return previous === 0 || (scanner.text[previous - 1] === ":" && isDefinition(scanner.text, previous, indent.length));
}

function tripleQuoted(quotes: RegExp): Rule {
  const string = quoted(quotes, quotes);
  return {
    opener: quotes,
    read(scanner, start, from) {
      const count = scanner.strings.length;
      const end = string.read(scanner, start, from);
      if (scanner.strings.length === count || !isDocstring(scanner, start, end)) return end;
      scanner.strings.pop();
      return scanner.comment("docstring", start, end);
    },
  };
}

const FIELD = { escaped: /\\\r?[^{]|\{\{/, hole: /\{(?![^{}\n"']{0,200}\})/ };

export const PYTHON_RULES = [
  lineComment(/#/),
  tripleQuoted(/"""/),
  tripleQuoted(/'''/),
  // A field may hold the quotes of its own string.
  quoted(/"(?<=\b[fF]")/, /["\n]/, FIELD),
  quoted(/'(?<=\b[fF]')/, /['\n]/, FIELD),
  DOUBLE_QUOTED,
  SINGLE_QUOTED,
];
