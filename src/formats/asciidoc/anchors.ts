// A title is referred to by the id that is made from its words, or by those words themselves.

import { anchorKey, anchorKeys } from "../../text/anchors.js";

const TARGET = /<<([^\s<,>][^,>]{0,300})|xref:([^\s[][^[\n]{0,300})\[|#([\w.:-]{1,300})|\blink="?([\w-]{1,300})/g;
/** `idprefix` may be set outside the file, so an id's first parts may be no part of the title. */
const PREFIX_PARTS = 3;
/** These leave nothing in an id. */
const SYMBOL = /\((?:C|R|TM)\)|&#?\w+;/g;

/** Kept apart from an id's key, since a title with an id of its own answers only to this one. */
export const keyOfWords = (title: string): string => `titled${anchorKey(title)}`;

export const keysOfId = (shown: string): string[] => [shown, shown.replace(SYMBOL, "")].flatMap(anchorKeys);

export function linkedTitles(source: string): string[] {
  if (!/<<|xref:|#|link=/.test(source)) return [];
  return Array.from(source.matchAll(TARGET)).flatMap((found) => {
    const target = found[1] ?? found[2] ?? found[3] ?? found[4] ?? "";
    if (target.endsWith(".adoc")) return [];
    const id = target.replace(/^\S*#/, "");
    const parts = id.split(/[_.:-]+/);
    const ids = parts.slice(0, 1 + PREFIX_PARTS).map((_, at) => anchorKey(parts.slice(at).join("")));
    return [...ids, ...(/[\sA-Z]/.test(id) ? [keyOfWords(target), keyOfWords(id)] : [])].filter((key) => key !== "");
  });
}
