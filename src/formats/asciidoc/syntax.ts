import type { Role, Syntax } from "../../text/passage.js";
import { shownText } from "../../text/shown.js";
import { keyOfWords, keysOfId, linkedTitles } from "./anchors.js";
import { maskInline, showHidden } from "./inline.js";

const LONGEST_TITLE = 2000;
const OWN_ID = / \[\[[^[\]]+\]\](?: =+)?$/;

/** A block's title, too, can be referred to by its words. */
function byWords(source: string, role: Role): string[] {
  return role === "heading" || role === "label" ? [keyOfWords(source.slice(0, LONGEST_TITLE).replace(OWN_ID, ""))] : [];
}

function byWordsOrId(whole: string, role: Role): string[] {
  const source = whole.slice(0, LONGEST_TITLE);
  if (role !== "heading" || OWN_ID.test(source)) return byWords(source, role);
  const shown = shownText({ syntax: ASCIIDOC_SYNTAX, source, text: maskInline(source, role) });
  return [...byWords(source, role), ...keysOfId(source), ...keysOfId(shown)];
}

export const ASCIIDOC_SYNTAX: Syntax = {
  mask: maskInline,
  show: showHidden,
  links: linkedTitles,
  anchors: byWordsOrId,
};

/** For a title whose id is given on a line above it. */
export const TITLE_WITH_ID: Syntax = { ...ASCIIDOC_SYNTAX, anchors: byWords };
