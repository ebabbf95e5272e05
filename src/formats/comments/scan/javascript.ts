import { BLOCK_COMMENT, DOUBLE_QUOTED, quoted, SINGLE_QUOTED, SLASHES } from "./rules.js";
import type { Rule, Scanner } from "./scanner.js";

const BEFORE_VALUE =
  /(?:^|[(,=:[&|?{;*%~^]|=>|(?:^|[^\w)\]])!|\b(?:return|typeof|case|in|of|yield|await|else|default))$/;
const REGEX_BODY = /(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,200}\]){1,500}\//y;

const REGEX: Rule = {
  opener: /\//,
  read: (scanner, start, from) =>
    scanner.follows(BEFORE_VALUE, start) && scanner.match(REGEX_BODY, from) ? REGEX_BODY.lastIndex : from,
};

/** `<T,>`, `<T extends U>` and `<T>(x: T) =>` declare type parameters. */
const TYPE_PARAMETERS = /(?:const )?\w{1,80}(?:\s?[,=:]| extends |>\((?:\)|\.\.\.|\w{1,80}\??:))/y;
const IN_TAG = /["'{<>]|\/[>/*]/g;
const IN_CHILDREN = /[{<]/g;

/** Past a tag, and by how much it changes the number of open elements. */
function readTag(scanner: Scanner, from: number): [end: number, opened: number] {
  for (let [at, angles] = [from, 1]; ; ) {
    const found = scanner.match(IN_TAG, at);
    if (!found) return [scanner.text.length, 0];
    const [mark, next] = [found[0], found.index + found[0].length];
    scanner.code.push({ start: at, end: found.index });
    if (mark === "/>") return [next, found.index === from ? -1 : 0];
    if (mark === ">" && --angles === 0) return [next, scanner.text[from] === "/" ? -1 : 1];
    if (mark === "<") angles++;
    if (mark === "{") at = scanner.readCode(next, "}");
    else if (mark[0] === "/") at = (mark === "//" ? SLASHES : BLOCK_COMMENT).read(scanner, found.index, next);
    else at = mark === '"' || mark === "'" ? scanner.string(next, scanner.past(mark, next)) : next;
  }
}

/** The text between tags is a string, whatever marks it holds. */
const ELEMENT: Rule = {
  opener: /<(?=[A-Za-z>])/,
  read(scanner, start, from) {
    if (!scanner.follows(BEFORE_VALUE, start) || scanner.match(TYPE_PARAMETERS, from)) return from;
    let [at, open] = readTag(scanner, from);
    while (open > 0) {
      const found = scanner.match(IN_CHILDREN, at);
      if (!found) return scanner.text.length;
      const next = scanner.string(at, found.index) + 1;
      const [end, opened] = found[0] === "{" ? [scanner.readCode(next, "}"), 0] : readTag(scanner, next);
      [at, open] = [end, open + opened];
    }
    return at;
  },
};

const TEMPLATE = quoted(/`/, /`/, { hole: /\$\{/ });

export const SCRIPT_RULES = [SLASHES, BLOCK_COMMENT, DOUBLE_QUOTED, SINGLE_QUOTED, TEMPLATE, REGEX];
export const JSX_RULES = [...SCRIPT_RULES, ELEMENT];
