import { anchorKeys } from "../../text/anchors.js";
import { Filler } from "../../text/fillers.js";
import { asCode, type Syntax } from "../../text/passage.js";
import { maskEmphasis } from "../emphasis.js";
import { RST_SYNTAX } from "../rst/syntax.js";

const NOT_PROSE = new RegExp(
  [
    // Between backticks, or quoted `the old way'. An apostrophe inside a word closes nothing.
    "`+(?:[^`']|'(?=\\w)){0,500}(?:`+|'(?:[^`\\n]{0,80}\\S`(?!\\w)|'?))",
    // Whoever left a backtick open meant what follows as code.
    "`.*",
    String.raw`\b[a-z][a-z+]{1,12}://(?:[^\s<>]*[^\s<>.,;:!?)"'*])?`,
    String.raw`<[^\s<>][^<>\n]{0,200}>`,
    String.raw`\{[{%][^{}]{0,300}[}%]\}`,
    String.raw`\$[({][^(){}\n]{0,200}[)}]`,
  ].join("|"),
  "g",
);

function mask(source: string): string {
  return maskEmphasis(source.replace(NOT_PROSE, (hidden) => Filler.opaque.repeat(hidden.length)));
}

function show(hidden: string): string {
  return /^\w+:\/\//.test(hidden) ? hidden.replaceAll("`", "") : asCode(hidden.replace(/^`+|(?:`{1,3}|'{1,2})$/g, ""));
}

export const PLAIN_SYNTAX: Syntax = {
  mask,
  show,
  // A page of reStructuredText may have no other sign of it than a reference.
  links: RST_SYNTAX.links,
  anchors: (source, role) => (role === "heading" ? anchorKeys(source.slice(0, 2000)) : []),
};
