import type { Syntax } from "../../text/passage.js";
import type { Excerpt } from "../excerpt.js";
import { type Block, Unread } from "../format.js";
import { markdownBlocks } from "../markdown/format.js";
import { rstBlocks } from "../rst/format.js";
import type { Language } from "./languages.js";
import { keepsCode } from "./last-word/confirm.js";
import { staysInComment } from "./last-word/fit.js";
import { type Part, partsOf } from "./prose/parts.js";
import { COMMENT_SYNTAX, MARKDOWN_IN_COMMENT, RST_IN_COMMENT } from "./prose/syntax.js";
import { excerptOf, type Run } from "./runs.js";
import { isPreamble, usesIn } from "./used.js";

interface Markup {
  blocksOf(excerpt: Excerpt): Block[];
  syntax: Syntax;
}

const MARKDOWN: Markup = { blocksOf: markdownBlocks, syntax: MARKDOWN_IN_COMMENT };
const RST: Markup = { blocksOf: rstBlocks, syntax: RST_IN_COMMENT };
const DOC_OPENER = /^\/(?:\/[/!]|\*[*!])<?$/;
/** With nothing around it, a word in lower case is as likely a name. */
const ONLY_NAMES = /^[a-z_][\w.]*(?:,\s+[\w.]+)*$/;

/** Of each paragraph, what the markup takes for prose too. */
function withinMarkup(excerpt: Excerpt, parts: readonly Part[], { blocksOf, syntax }: Markup): Block[] {
  const theirs = blocksOf(excerpt);
  const blocks: Block[] = [];
  let first = 0;
  for (const part of parts) {
    while ((theirs[first]?.end ?? Number.POSITIVE_INFINITY) <= part.start) first++;
    if (part.isCode) blocks.push(plainBlock(excerpt, part));
    for (let at = first; !part.isCode && (theirs[at]?.start ?? part.end) < part.end; at++) {
      const { role, start, end, fit, excerpt: inner } = theirs[at] as Block;
      const range = { start: Math.max(start, part.start), end: Math.min(end, part.end) };
      // A markup that lifts a piece out, such as a table's cell, counts from elsewhere.
      if (inner.text.length === excerpt.text.length)
        blocks.push({ role, syntax, isComment: true, excerpt: inner, fit, ...range });
    }
  }
  return blocks;
}

function plainBlock(excerpt: Excerpt, { start, end, isCode }: Part): Block {
  return { role: isCode ? "code" : "paragraph", syntax: COMMENT_SYNTAX, isComment: true, excerpt, start, end };
}

function blocksOfRun(excerpt: Excerpt, { kind, opener }: Run, language: Language): Block[] {
  const markup = kind === "docstring" ? RST : language.markdown?.test(opener) ? MARKDOWN : undefined;
  const style = { language, isDoc: markup !== undefined || DOC_OPENER.test(opener), hasMarkup: markup !== undefined };
  const parts = partsOf(excerpt.text, style);
  try {
    return markup ? withinMarkup(excerpt, parts, markup) : parts.map((part) => plainBlock(excerpt, part));
  } catch (error) {
    // One comment that its markup cannot read does not rule out the others.
    if (error instanceof Unread) return [];
    throw error;
  }
}

/** The blocks of a source's comments. Its language's parser gets the last word on it. */
export function commentBlocks(source: Excerpt, runs: readonly Run[], language: Language): Block[] {
  const { text } = source;
  source.confirm = keepsCode(language.name, text);
  // Few files have a change, so this waits for one.
  let useOf: ReturnType<typeof usesIn> | undefined;
  return runs.flatMap((run) => {
    if (language.name === "go" && isPreamble(text, run)) return [];
    const excerpt = excerptOf(source, run);
    excerpt.fit = (changes) => {
      useOf ??= usesIn(text, language.name);
      return staysInComment(excerpt.text, useOf(run))(changes);
    };
    return blocksOfRun(excerpt, run, language).filter(
      ({ role, start, end }) => role === "code" || !ONLY_NAMES.test(excerpt.text.slice(start, end)),
    );
  });
}
