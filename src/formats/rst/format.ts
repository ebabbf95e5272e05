import type { Excerpt } from "../excerpt.js";
import { type Block, type Document, type Format, Unread } from "../format.js";
import { isGenerated } from "../generated.js";
import { staysAlike } from "../last-word.js";
import { areAlike } from "./alike.js";
import { readBody } from "./body.js";
import { holdNamedLinks } from "./named-links.js";
import { Page, type RstBlock } from "./page.js";
import { RST_SYNTAX } from "./syntax.js";

const NAME = /\.(?:rst(?:\.(?:txt|inc))?|rest)$/i;
/** Sphinx copies its sources into the site that it builds. */
const BUILT = /(?:^|\/)_sources\/.*\.txt$/;
/** `.rest` is also the ending of an HTTP client's requests. */
const REQUEST = /^(?:GET|POST|PUT|PATCH|DELETE) +(?:https?:|\/|\{\{)/m;
const COMMENT = /^([ \t]{0,80})\.\.(?=\s)(?![ \t]+(?:[\w.:+-]{1,80} ?::|[_[|]))(.*(?:\r?\n\1[ \t]+\S.*){0,40})/gm;
const LITERAL = /^(?:(?![ \t]*\.\. ).*::|[ \t]*\.\. (?:source)?code[\w-]*::.*)\r?\n(?:(?:[ \t].*)?\r?\n)*/gm;

function blocksOf(excerpt: Excerpt): RstBlock[] {
  const page = new Page(excerpt);
  readBody(page, 0, page.length, { depth: 1, role: "paragraph" });
  return page.blocks;
}

function guardedBlocks(excerpt: Excerpt): Block[] {
  const blocks = blocksOf(excerpt);
  excerpt.fit = holdNamedLinks(excerpt, blocks);
  excerpt.confirm = staysAlike(excerpt.text, (text) => areAlike(blocks, blocksOf({ text })));
  return blocks;
}

/** The blocks of reStructuredText that stands inside another text, from column 0. */
export function rstBlocks(excerpt: Excerpt): Block[] {
  return guardedBlocks({ text: excerpt.text, outer: excerpt });
}

function read(file: Excerpt, dialect: string): Document {
  if (dialect === "rest" && REQUEST.test(file.text)) throw new Unread("not-prose");
  if (dialect === "built" || isGenerated(file.text, { comment: COMMENT, code: LITERAL })) throw new Unread("generated");
  return { blocks: guardedBlocks(file) };
}

function dialectOf(path: string): string | undefined {
  if (!NAME.test(path)) return undefined;
  return BUILT.test(path) ? "built" : path.endsWith(".rest") ? "rest" : "";
}

export const RST: Format = {
  name: "rst",
  label: "reStructuredText",
  syntaxes: [RST_SYNTAX],
  comment: COMMENT,
  dialectOf,
  read,
};
