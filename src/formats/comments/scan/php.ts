import { BLOCK_COMMENT, hereDocument, quoted } from "./rules.js";
import type { Rule } from "./scanner.js";

const CODE_START = /<\?(?:php\b|=)/gi;
const COMMENT_END = /\r?\n|\?>|$/g;

/** What stands outside PHP's tags is printed. */
const PAGE: Rule = {
  opener: /\?>|(?<![\s\S])(?:<\?(?:php\b|=)|[\s\S])/,
  read: (scanner, start) => (scanner.match(CODE_START, start) ? CODE_START.lastIndex : scanner.text.length),
};

/** `#[` opens an attribute. */
const LINE_COMMENT: Rule = {
  opener: /\/\/|#(?!\[)/,
  read: (scanner, start, from) => scanner.comment("line", start, scanner.match(COMMENT_END, from)?.index ?? from),
};

export const PHP_RULES = [
  PAGE,
  LINE_COMMENT,
  BLOCK_COMMENT,
  quoted(/"/, /"/, { hole: /\{(?=\$)/ }),
  quoted(/'/, /'/),
  quoted(/`/, /`/),
  hereDocument(/<<<[ \t]?["']?\w+["']?/, /^(?!\w)/),
];
