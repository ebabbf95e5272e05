import { anchorKeys, keysMatching } from "../../text/anchors.js";

const WIKI_FRAGMENT = /\[\[[^[\]#\n]{0,200}#([^[\]|\n]{1,200})/g;
const BARE_LABEL = /\[([^[\]\n]{1,200})\](?![(:])/g;

/** Keys of the headings that a text may link to by wiki link or, as in Pandoc, by bare label. */
export function linkedAnchors(text: string): string[] {
  return text.includes("[") ? [...keysMatching(text, WIKI_FRAGMENT), ...keysMatching(text, BARE_LABEL)] : [];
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
  return [whole, whole.replace(ORNAMENT, "")].map((source) => source.replace(UNSEEN, "$1")).flatMap(anchorKeys);
}

/** The same for the `<h1>` to `<h6>` in a run of HTML. */
export function htmlHeadingAnchors(html: string): string[] {
  return [...html.matchAll(HTML_HEADING)].flatMap(([, heading = ""]) => headingAnchors(heading));
}
