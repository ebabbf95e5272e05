import { escapeRegex } from "../../patterns/translate.js";
import type { Item, Listing, Syntax } from "../listing.js";
import { append, insert, newlineOf } from "../splice.js";

function itemsOf(text: string): Item[] {
  return Array.from(text.matchAll(/[^\r\n]+/g)).flatMap(({ 0: line, index }) => {
    const value = line.split(/(?:^|\s)#/, 1)[0]?.trim() ?? "";
    const start = index + line.indexOf(value);
    return value === "" ? [] : [{ start, end: start + value.length, value }];
  });
}

/** One word a line, with `#` comments. */
export function lines(text: string): Listing {
  return { items: itemsOf(text), write: (word) => word, begin: (word) => append(text, [word]) };
}

/** The word behind a pattern such as `(?i)word`, `[Ww]ord` or `Node\.js`. */
function plainWord(pattern: string): string {
  return pattern
    .replace(/^\(\?i\)(.*)/, (_, word: string) => word.toLowerCase())
    .replace(/^\[(\p{L})\1\]/iu, (_, letter: string) => letter.toLowerCase())
    .replaceAll("\\.", ".");
}

/** Vale's: one regular expression a line. */
export const regexLines: Syntax = (text) => ({
  items: itemsOf(text).map((item) => ({ ...item, word: plainWord(item.value) })),
  write: escapeRegex,
  begin: (word) => append(text, [escapeRegex(word)]),
});

/** markdown-spellcheck's: the words for every file come before the first ` - path`. */
export const sectionedLines: Syntax = (text) => {
  const end = text.search(/^[ \t]*-[ \t]/m);
  if (end < 0) return lines(text);
  return { ...lines(text.slice(0, end)), begin: (word) => insert(text, end, word + newlineOf(text)) };
};

/** Aspell's: a first line with the language and the number of words, then the words. */
export const aspell: Syntax = (text) => {
  const items = itemsOf(text).slice(1);
  const recounted = (): string => text.replace(/^(\S+ \S+ )\d+/, `$1${items.length}`);
  return { ...lines(text), items, recounted, emptied: recounted };
};
