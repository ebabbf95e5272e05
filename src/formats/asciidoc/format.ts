import type { Excerpt, Fit } from "../excerpt.js";
import { type Block, type Document, type Format, Unread } from "../format.js";
import { isGenerated } from "../generated.js";
import { fitUnderlines } from "../underline.js";
import { outlineOf } from "./blocks.js";
import { lastWordOn } from "./last-word.js";
import type { Leaf } from "./outline.js";
import { ASCIIDOC_SYNTAX, TITLE_WITH_ID } from "./syntax.js";

const NAME = /\.(?:adoc|asciidoc|(asc))$/i;
/** `.asc` is also the name of keys, signatures, map grids, circuits and scripts. */
const MAY_BE_DATA = "asc";
const ARMOUR = /^-----BEGIN [A-Z]/m;
const MARKUP =
  /^(?:={1,6} \p{L}|:[\w-]+:(?: |\r?$)|\[\[[\w-]+\]\]\r?$|\[(?:source|NOTE|TIP)\b|(?:NOTE|TIP): |(?:image|include)::\S)/mu;
const SENTENCE = /^[A-Z][a-z]*(?:,? [a-z]+){4}/m;
const CODE_LINE = /[;{}]\r?$|^\s*[-\d.]+\s+[-\d.]/m;

const COMMENT =
  /^(\/{4,})[ \t]*\r?\n([\s\S]*?)(?:^\1[ \t]*\r?$|(?![\s\S]))|^\/\/(?!\/)(.*)|(?<!`)<!--((?:(?!<!--)[^\n]){0,1000}?)-->/gm;
/** Lines of comment in a row make one notice. */
const NOTICE = /^\/{4,}\r?$[\s\S]*?(?:^\/{4,}|(?![\s\S]))|(?:^\/\/(?!\/).*\r?\n?)+/gm;
const VERBATIM = /^(-{4,}|\.{4,}|```)[\s\S]*?(?:^\1\r?$|(?![\s\S]))/gm;
/** A prefix that runs into the title's first word. */
const JOINED_PREFIX = /^:idprefix:[ \t]+\S*[a-z][ \t]*\r?$/im;

function isData(text: string, dialect: string): boolean {
  const armour = text.search(ARMOUR);
  if (dialect !== MAY_BE_DATA) return armour === 0;
  if (MARKUP.test(armour < 0 ? text : text.slice(0, armour))) return false;
  return armour >= 0 || !SENTENCE.test(text) || CODE_LINE.test(text);
}

/** An underline may be one mark longer or shorter than its title, and no more, so it follows every change. */
function fitOfTitle(text: string, title: Leaf, hasJoinedPrefix: boolean): Fit | undefined {
  const underlined = title.underline && fitUnderlines(text, title, [title.underline], 0);
  const isIdUnknown = !title.hasId && (hasJoinedPrefix || /\{[\w-]+\}/.test(text.slice(title.start, title.end)));
  if (!isIdUnknown) return underlined;
  const hold = "a link may use the id that is made from this title";
  return (changes) =>
    (underlined?.(changes) ?? changes).map((change) => change && { ...change, hold, mayBreakLinks: true });
}

function read(file: Excerpt, dialect: string): Document {
  const { text } = file;
  if (isData(text, dialect)) throw new Unread("not-prose");
  if (isGenerated(text, { comment: NOTICE, code: VERBATIM })) throw new Unread("generated");
  const outline = outlineOf(text);
  const hasJoinedPrefix = JOINED_PREFIX.test(text);
  file.confirm = lastWordOn(text, outline);
  const blockOf = (leaf: Leaf): Block => {
    const { role, start, end, listing, hasId } = leaf;
    const fit = role === "heading" ? fitOfTitle(text, leaf, hasJoinedPrefix) : undefined;
    return { role, syntax: hasId ? TITLE_WITH_ID : ASCIIDOC_SYNTAX, excerpt: file, start, end, fit, listing };
  };
  return { blocks: outline.leaves.map(blockOf) };
}

export const ASCIIDOC: Format = {
  name: "asciidoc",
  label: "AsciiDoc",
  syntaxes: [ASCIIDOC_SYNTAX, TITLE_WITH_ID],
  comment: COMMENT,
  dialectOf: (path) => {
    const name = NAME.exec(path);
    return name ? (name[1] ? MAY_BE_DATA : "") : undefined;
  },
  read,
};
