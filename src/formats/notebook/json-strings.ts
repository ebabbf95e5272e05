// Most of a notebook is its outputs. A general parser spends longer on those than proofreading takes, so this skips them.

import type { Range } from "../../text/splice.js";
import { MAX_NESTING, Unread } from "../format.js";

/** What may stand between two strings or brackets. */
const FILLING = /[\s,:\d.+-]*(?:(?:true|false|null|NaN|Infinity|[eE])[\s,:\d.+-]*){0,10000}/y;
const COLON = /\s*:/y;
const [QUOTE, BACKSLASH] = [34, 92];

function fault(text: string, at: number, what: string): Unread {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < at; end = text.indexOf("\n", end + 1)) line++;
  return new Unread("unparsable", `it is not valid JSON: ${what} on line ${line}`);
}

function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let first = quote;
    while (text.charCodeAt(first - 1) === BACKSLASH) first--;
    if ((quote - first) % 2 === 0) return quote + 1;
  }
  throw fault(text, start, "unclosed string");
}

/**
 * Visits each key, and each string that is a value, outside the value of `skippedKey`. `path` has the keys that lead to
 * it, and for each list the number of the object or list that it is in.
 */
export function visitStrings(
  text: string,
  skippedKey: string,
  visit: (path: readonly (string | number)[], string: Range, isKey: boolean) => void,
): void {
  const [path, closers]: [(string | number)[], string[]] = [[], []];
  let skipsFrom = Infinity;
  for (let at = 0; at < text.length; ) {
    const [start, depth] = [at, closers.length];
    if (text.charCodeAt(at) === QUOTE) {
      at = endOfString(text, at);
      if (depth >= skipsFrom) continue;
      COLON.lastIndex = at;
      const isKey = COLON.test(text);
      if (isKey) path[depth - 1] = text.slice(start + 1, at - 1);
      visit(path, { start, end: at }, isKey);
    } else if (text[at] === "{" || text[at] === "[") {
      if (depth === MAX_NESTING) throw new Unread("unparsable", `its JSON is nested more than ${MAX_NESTING} deep`);
      if (path[depth - 1] === skippedKey) skipsFrom = Math.min(skipsFrom, depth + 1);
      if (closers.at(-1) === "]") (path[depth - 1] as number)++;
      closers.push(text[at++] === "{" ? "}" : "]");
      path.push(0);
    } else if (text[at] === closers.at(-1)) {
      if (depth === skipsFrom) skipsFrom = Infinity;
      closers.pop();
      path.pop();
      at++;
    } else {
      FILLING.lastIndex = at;
      FILLING.test(text);
      if (FILLING.lastIndex === at) throw fault(text, at, "invalid symbol");
      at = FILLING.lastIndex;
    }
  }
  if (closers.length > 0) throw fault(text, text.length, "unclosed bracket");
}

/** What a JSON string, or a part of one, stands for. */
export function unescaped(text: string, { start, end }: Range): string {
  try {
    return JSON.parse(`"${text.slice(start, end)}"`);
  } catch {
    throw fault(text, start, "invalid escape");
  }
}
