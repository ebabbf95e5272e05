// The kinds of comment and literal that many languages share.

import type { Rule, Scanner } from "./scanner.js";

export function lineComment(opener: RegExp): Rule {
  return { opener, read: (scanner, start) => scanner.comment("line", start, scanner.lineEnd(start)) };
}

export const SLASHES = lineComment(/\/\//);

export const BLOCK_COMMENT: Rule = {
  opener: /\/\*/,
  read: (scanner, start, from) => scanner.comment("block", start, scanner.past("*/", from)),
};

const COMMENT_EDGE = /\/\*|\*\//g;

export const NESTED_COMMENT: Rule = {
  opener: /\/\*/,
  read(scanner, start, from) {
    let at = from;
    for (let open = 1; open > 0; ) {
      const edge = scanner.match(COMMENT_EDGE, at);
      if (!edge) return scanner.text.length;
      open += edge[0] === "/*" ? 1 : -1;
      at = edge.index + 2;
    }
    return scanner.comment("block", start, at);
  },
};

/** Something that only looks as if it opened a comment or a string. */
export const token = (opener: RegExp): Rule => ({ opener, read: (_scanner, _start, from) => from });

/** A lifetime or a digit separator is none. */
export const CHARACTER = token(/'(?:\\.[^'\n]{0,9}|[^'\\\n]|[\ud800-\udbff].)'/);

/** All from the opener on is data. */
export const restOfFile = (opener: RegExp): Rule => ({ opener, read: ({ text }) => text.length });

interface Quoting {
  /** What stands for itself or another character. By default, a backslash and what follows. */
  escaped?: RegExp;
  /** What opens code within it. It ends in its bracket. */
  hole?: RegExp;
}

/** A string. One that cannot span lines has a line feed among its closers. */
export function quoted(opener: RegExp, closer: RegExp, { escaped = /\\\r?[\s\S]/, hole = /(?!)/ }: Quoting = {}): Rule {
  const stop = new RegExp(`${escaped.source}|(${hole.source})|(${closer.source})`, "g");
  return {
    opener,
    read(scanner, _start, from) {
      for (let [at, part] = [from, from]; ; ) {
        const found = scanner.match(stop, at);
        if (!found) return scanner.text.length;
        at = found.index + found[0].length;
        if (found[1] === undefined && found[2] === undefined) continue;
        scanner.string(part, found.index);
        if (found[1] === undefined) return at;
        at = part = scanner.readCode(at, found[1].endsWith("(") ? ")" : "}");
      }
    },
  };
}

export const DOUBLE_QUOTED = quoted(/"/, /["\n]/);
export const SINGLE_QUOTED = quoted(/'/, /['\n]/);

/** A string without escapes, whose closer follows from its opener. */
export function raw(opener: RegExp, closerOf: (opener: string) => string = (same) => same): Rule {
  return {
    opener,
    read(scanner, start, from) {
      const closer = closerOf(scanner.text.slice(start, from));
      return scanner.string(from, Math.max(from, scanner.past(closer, from) - closer.length)) + closer.length;
    },
  };
}

/** Past the line that starts with a here-document's name. */
function endOfBody(scanner: Scanner, name: string, from: number, last: RegExp): number {
  for (let at = from; at < scanner.text.length; at = scanner.past("\n", at)) {
    const line = scanner.text.slice(at, scanner.lineEnd(at)).trimStart();
    if (line.startsWith(name) && last.test(line.slice(name.length))) return scanner.lineEnd(at);
  }
  return scanner.text.length;
}

/** Its body starts on the next line. `last` is what may follow the name that ends it. */
export function hereDocument(opener: RegExp, last = /^$/): Rule {
  return {
    opener,
    read(scanner, start, from) {
      const name = scanner.text.slice(start, from).replace(/^<+[-~]?\s*|["'`\\]/g, "");
      const body = scanner.past("\n", scanner.ahead?.end ?? from);
      const end = scanner.string(body, endOfBody(scanner, name, body, last));
      scanner.ahead = { start: scanner.ahead?.start ?? body, end };
      return from;
    },
  };
}
