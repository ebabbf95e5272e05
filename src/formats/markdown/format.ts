import type { Role } from "../../text/passage.js";
import type { Excerpt, Fit } from "../excerpt.js";
import { type Block, type Document, type Format, Unread } from "../format.js";
import { isGenerated } from "../generated.js";
import { findBlocks, type Leaf } from "./blocks.js";
import { openDirectives } from "./directives.js";
import { type Field, findFields, fitToField } from "./front-matter.js";
import { asCommonMark, frontMatterEnd, markSiteCode } from "./site-syntax.js";
import { MARKDOWN_SYNTAX } from "./syntax.js";

/** Markdown and its dialects: MDX, Quarto, R Markdown, Markdoc, Livebook, and Markdown inside an ERB template. */
const NAME = /\.(?:md|markdown|mdown|mkd|mdx|qmd|rmd|mdoc|livemd|md\.erb)$/i;
/** `.mdoc` is also the name of a set of roff macros. */
const MANUAL_PAGE = /^\.(?:\\"|Dd\s)/;
/** AVA keeps one beside its snapshots. */
const SNAPSHOT_REPORT = /^\s*(?:# )?Snapshot report for `/;
const FENCED = /^[ \t]*(```|~~~)[\s\S]*?(?:^[ \t]*\1|(?![\s\S]))/gm;
const NOTICE = /<!--[\s\S]*?(?:-->|$)|\{\/\*[\s\S]*?\*\/\}|\{%-? ?comment[\s\S]*?endcomment|^\[(?:\/\/|comment)\]:.*/gm;
const FENCE_LINE = /(?:`{3,}|~{3,})[ \t]*(?:\{(?:code-block|code-cell|code)\}[ \t]*|\{\.?)?([a-z][\w+#-]*).*\r?\n/iy;

/** Two spaces before a line break are a hard break, and so is a backslash that loses its space. */
function keepHardBreaks({ text }: Excerpt, blockEnd: number): Fit {
  return (changes) =>
    changes.map((change) => {
      const { start, end, after } = change;
      const endsLine = after === "" && /^[\r\n]?$/.test(text.charAt(end)) && text.slice(start, end).trim() === "";
      const isBreak = (end < blockEnd && text.slice(start, end).endsWith("  ")) || text[start - 1] === "\\";
      return endsLine && isBreak ? undefined : change;
    });
}

function listingIn(text: string, { start, end }: Leaf): Block["listing"] {
  FENCE_LINE.lastIndex = start;
  const language = FENCE_LINE.exec(text)?.[1];
  if (!language || FENCE_LINE.lastIndex >= end) return undefined;
  const lastLine = text.lastIndexOf("\n", end - 1) + 1;
  const isClosed = /^[ \t>]*(?:`{3,}|~{3,})[ \t]*$/.test(text.slice(lastLine, end));
  return { language, start: FENCE_LINE.lastIndex, end: isClosed ? lastLine : end };
}

function blockOf(
  excerpt: Excerpt,
  role: Role,
  start: number,
  end: number,
  fit?: Fit,
  listing?: Block["listing"],
): Block {
  return { role, syntax: MARKDOWN_SYNTAX, excerpt, start, end, fit, listing };
}

function bodyBlocks(excerpt: Excerpt, from: number): Block[] {
  const { text } = excerpt;
  const leaves = openDirectives(text, findBlocks(text, from));
  markSiteCode(text, leaves);
  return leaves.map((leaf) =>
    leaf.role === "code"
      ? blockOf(excerpt, leaf.role, leaf.start, leaf.end, undefined, listingIn(text, leaf))
      : blockOf(excerpt, leaf.role, leaf.start, leaf.end, keepHardBreaks(excerpt, leaf.end)),
  );
}

const inCommonMark = (outer: Excerpt): Excerpt => ({ text: asCommonMark(outer.text), outer });

/** The blocks of Markdown that stands inside another format. */
export function markdownBlocks(excerpt: Excerpt): Block[] {
  return bodyBlocks(inCommonMark(excerpt), 0);
}

function read(file: Excerpt): Document {
  if (MANUAL_PAGE.test(file.text)) throw new Unread("manual-page");
  const excerpt = inCommonMark(file);
  const { text } = excerpt;
  const [end, isFixture] = [frontMatterEnd(text), SNAPSHOT_REPORT.test(text)];
  if (!isFixture && isGenerated(text, { comment: NOTICE, code: FENCED, preamble: { end, comment: /^#.*/gm } }))
    throw new Unread("generated");
  const label = (field: Field): Block => blockOf(excerpt, "label", field.start, field.end, fitToField(text, field));
  const body = bodyBlocks(excerpt, end);
  return { blocks: end > 0 ? [...findFields(text, end).map(label), ...body] : body, isFixture };
}

export const MARKDOWN: Format = {
  name: "markdown",
  label: "Markdown",
  syntaxes: [MARKDOWN_SYNTAX],
  // An HTML or MDX comment, unless a backtick shows that it is only being quoted.
  comment: /(?<!`\{?)(?:<!--|\/\*)([\s\S]{0,5000}?)(?:-->|\*\/|(?=<!--|\/\*))/g,
  dialectOf: (path) => (NAME.test(path) ? "" : undefined),
  read,
  writesPlainly: (role) => role !== "label",
};
