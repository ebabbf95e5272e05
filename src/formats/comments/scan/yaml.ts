import { lineComment, quoted } from "./rules.js";
import type { Rule } from "./scanner.js";

/** Within a plain scalar, a quote is a character like any other. */
const STARTS_SCALAR = String.raw`(?:^[ \t]{0,200}|[:?-][ \t]{1,80}|[[{,][ \t]{0,80}|[&!][\w!-]{0,80} )`;
const opening = (mark: string): RegExp => new RegExp(`${mark}(?<=${STARTS_SCALAR}.)`);
/** The indent and the dashes that precede a line's key. */
const KEY_INDENT = /( *)((?:- +)*)(?![|>])/y;
const LINE_INDENT = /( *)(\S)?/y;

const BLOCK_SCALAR: Rule = {
  opener: new RegExp(String.raw`${opening("[|>]").source}[-+\d]{0,2}(?=[ \t]*$|[ \t]+#)`),
  read(scanner, start, from) {
    if (scanner.ahead) return from;
    const line = scanner.text.lastIndexOf("\n", start) + 1;
    const parent = scanner.match(KEY_INDENT, line)?.[0].length ?? -1;
    const body = scanner.past("\n", from);
    let [end, least] = [body, 0];
    for (; end < scanner.text.length; end = scanner.past("\n", end)) {
      const [, indent = "", first] = scanner.match(LINE_INDENT, end) ?? [];
      if (first === undefined) continue;
      least ||= Math.max(indent.length, parent + 1);
      if (indent.length < least) break;
    }
    scanner.ahead = { start: body, end: scanner.string(body, end) };
    return from;
  },
};

export const YAML_RULES = [
  lineComment(/#(?<!\S#)/),
  quoted(opening('"'), /"/),
  quoted(opening("'"), /'/, { escaped: /''/ }),
  BLOCK_SCALAR,
];
