import { LETTER } from "./letters.js";

const FRAGMENT = new RegExp(String.raw`(?:#(?:user-content-)?|\?id=)([${LETTER}\d%_-][${LETTER}\d%_.:+-]{0,300})`, "g");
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

const OWN_ID = /\{:?\s*#[^\s{}]+\s*\}[\s#]*$/;
const UNSEEN = /(`[^`]*`)|\]\([^()]*\)|\]\[[^[\]]*\]|<\/?[a-z][^<>]*>|&\w+;/gi;
/** Images, emoji codes and attribute lists, which only some generators put in a slug. */
const ORNAMENT = /!\[[^[\]]*\]\([^()]*\)|:[\w+-]+:|\{[^{}]*\}/g;
const HTML_HEADING = /<h[1-6]\b[^<>]*>(.{1,300}?)<\/h[1-6]/gis;

/** The keys of the addresses that a heading's words may give it. None if it has an id of its own. */
export function headingAnchors(heading: string): string[] {
  if (OWN_ID.test(heading.slice(-300))) return [];
  const whole = heading.slice(0, 2000);
  return [whole, whole.replace(ORNAMENT, "")]
    .map((source) => source.replace(UNSEEN, "$1"))
    .flatMap((seen) => [seen, seen.normalize("NFD"), seen.replaceAll("&", "and")])
    .map(anchorKey);
}

/** The same for the `<h1>` to `<h6>` in a run of HTML. */
export function htmlHeadingAnchors(html: string): string[] {
  return [...html.matchAll(HTML_HEADING)].flatMap(([, heading = ""]) => headingAnchors(heading));
}
