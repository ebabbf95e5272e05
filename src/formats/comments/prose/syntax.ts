// The markup within a paragraph of a comment. Every pattern is bounded, so that none takes more than linear time.

import { Filler, Mask } from "../../../text/fillers.js";
import { asCode, type Syntax } from "../../../text/passage.js";
import { maskEmphasis } from "../../emphasis.js";
import { fillerOfEntity, shownEntities } from "../../entities.js";
import { MARKDOWN_SYNTAX } from "../../markdown/syntax.js";
import { RST_SYNTAX } from "../../rst/syntax.js";
import { anyOf } from "./any-of.js";

/** Code as people type it in any comment, without markup. What is quoted is a value or a message. */
const BARE_CODE = anyOf(
  [
    /"(?<!\w")[^"]{1,300}"|“[^“”]{1,300}”|'(?<![\w)]')[^'\s](?:[^']{0,120}[^'\s])?'(?!\w)/,
    /\b[\w.]{1,80}[([](?!e?s\))(?:[^()[\]]|[([][^()[\]]{0,100}[)\]]){0,200}[)\]]/,
    /\b[\w.]{1,80} ?(?:[=!<>+-]?=|===) ?[\w.-]{1,80}/,
    /\{(?:[^{}]|\{[^{}]{0,200}\}){0,400}\}|<[\w ,.-]{1,60}>|\[[\w.*-][\w\s.*-]{0,79}\]|\|\w{1,80}\||\+\w{1,80}\+|\$[^$\s](?:[^$]{0,200}[^$\s])?\$/,
    /(?:#|\/\/) ?(?:noqa|nosec|nolint|NOLINT|NOSONAR|eslint-|[a-z]{2,12}:).{0,300}/,
  ],
  "g",
);
const MAY_HOLD_CODE = /["“'([={<|+$#/]/;

function maskBareCode(text: string): string {
  return MAY_HOLD_CODE.test(text) ? text.replace(BARE_CODE, (code) => Filler.opaque.repeat(code.length)) : text;
}

const MARKUP = anyOf(
  [
    /<(c|code|tt|kbd|samp|var|pre)\b[^<>]{0,200}>[\s\S]{0,1000}?<\/\1>/,
    /<\/?([a-zA-Z]\w{0,20})(?:\s+[\w:-]{1,40}=[^<>]{0,400})?\s?\/?>/,
    /&#?\w{2,8};/,
    // Whoever left a backtick open meant what follows as code.
    /`[^`'\s]{1,80}'(?![^`\n]{0,80}`)|(?::[\w:]{1,30}:)?(?<ticks>`{1,3})[\s\S]*?(?:\k<ticks>|$)/,
    /\{@(?:[^{}]|\{[^{}]{0,200}\}){0,1000}\}?|[@\\](?:[acp]|ref)\s+[\w:.#()-]{1,100}|\\f\$[^$]{0,300}\$|:\/\/\S+/,
  ],
  "g",
);
const MAY_HOLD_MARKUP = /[<&`@\\]|:\/\//;
/** These only style the words in them, which stay part of their sentence. */
const EMPHASIS = /^(?:b|i|em|strong|u|span|small|big|font|mark|ins|cite|dfn|abbr)$/i;
const BLOCK =
  /^(?:p|br|hr|[uod]l|li|d[dt]|h\d|div|table|t[rdh]|blockquote|caption|summary|remarks|returns|value|(?:type)?param|exception|example|para|list|item|term|description|note)$/i;

function fillerOf(markup: string, element: string | undefined): string {
  if (markup.startsWith("&")) return fillerOfEntity(markup);
  if (element === undefined) return Filler.opaque;
  if (element === "a" || (element === "see" && !markup.endsWith("/>")))
    return markup.startsWith("</") ? Filler.linkEnd : Filler.linkStart;
  return EMPHASIS.test(element) ? Filler.emphasis : BLOCK.test(element) ? Filler.boundary : Filler.opaque;
}

function maskMarkup(source: string): string {
  if (!MAY_HOLD_MARKUP.test(source)) return source;
  const mask = new Mask(source);
  for (const { 0: markup, 2: element, index } of source.matchAll(MARKUP))
    mask.hide(index, index + markup.length, fillerOf(markup, element));
  return mask.text;
}

const WRAPPED = /^`+|`+$|^\{@\w+\s+|(?<=^\{@[^}]{0,300})\}$|<\/?(?:c|code|tt)>|^[@\\]\w+\s+/g;
const IS_AS_SHOWN = /^(?:["“']|:\/\/)/;

function show(hidden: string): string {
  if (hidden.startsWith("&")) return shownEntities(hidden);
  return IS_AS_SHOWN.test(hidden) ? hidden.replaceAll("`", "") : asCode(hidden.replace(WRAPPED, ""));
}

/** Plain text, with the inline tags and the HTML or XML of the documentation tools. */
export const COMMENT_SYNTAX: Syntax = { mask: (source) => maskEmphasis(maskBareCode(maskMarkup(source))), show };

function inComment(syntax: Syntax): Syntax {
  return {
    ...syntax,
    mask: (source, role) => maskBareCode(syntax.mask(source, role)),
    show: (hidden) => (IS_AS_SHOWN.test(hidden) ? show(hidden) : syntax.show(hidden)),
  };
}

export const MARKDOWN_IN_COMMENT = inComment(MARKDOWN_SYNTAX);
export const RST_IN_COMMENT = inComment(RST_SYNTAX);
