import { LETTER } from "./letters.js";

const FRAGMENT = new RegExp(String.raw`#([${LETTER}\d%][${LETTER}\d%_.:+-]{0,300})`, "g");
const WIKI_FRAGMENT = /\[\[[^[\]#\n]{0,200}#([^[\]|\n]{1,200})/g;
const BARE_LABEL = /\[([^[\]\n]{1,200})\](?![(:])/g;

/**
 * Site generators slug a heading in different ways, but all keep its letters in order. Digits go too, since a
 * repeated heading gains a number.
 */
export function anchorKey(text: string): string {
  return text.toLowerCase().replace(/%[\da-f]{2}|[^a-z]/g, "");
}

/** Keys of the headings that a text may link to: by fragment, wiki link or, as in Pandoc, by bare label. */
export function linkedAnchors(text: string): string[] {
  const patterns = text.includes("[") ? [FRAGMENT, WIKI_FRAGMENT, BARE_LABEL] : [FRAGMENT];
  const keys = patterns.flatMap((pattern) => [...text.matchAll(pattern)].map((link) => anchorKey(link[1] ?? "")));
  return [...new Set(keys)].filter((key) => key.length > 1);
}

/** The key of the address that a heading's words give it. Undefined if it has an id of its own. */
export function headingAnchor(heading: string): string | undefined {
  if (/\{:?\s*#[^\s{}]+\s*\}[\s#]*$/.test(heading.slice(-300))) return undefined;
  return anchorKey(heading.slice(0, 2000).replace(/\]\([^()]*\)|<\/?[a-z][^<>]*>|&\w+;/gi, ""));
}
