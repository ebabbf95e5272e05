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
/** Docusaurus reads every page as MDX, whatever its name. */
const IMPORTS_COMPONENT = /^import \{? ?[A-Z]\w*.* from ["']@(?:theme|site)\//m;
const IN_SINGLE_QUOTES = /\s[a-z]+\s*=\s*'[^'<>]*$/i;
const FENCED = /^[ \t]*(```|~~~)[\s\S]*?(?:^[ \t]*\1|(?![\s\S]))/gm;
const NOTICE = /<!--[\s\S]*?(?:-->|$)|\{\/\*[\s\S]*?\*\/\}|\{%-? ?comment[\s\S]*?endcomment|^\[(?:\/\/|comment)\]:.*/gm;
const FENCE_LINE = /(?:`{3,}|~{3,})[ \t]*(?:\{(?:code-block|code-cell|code)\}[ \t]*|\{\.?)?([a-z][\w+#-]*).*\r?\n/iy;

/**
 * Two spaces before a line break are a hard break, and so is a backslash that loses its space. An apostrophe would end
 * an attribute that is in single quotes.
 */
function fitToBody({ text }: Excerpt, leaf: Leaf): Fit {
  return (changes) =>
    changes.map((change) => {
      const { start, end, after } = change;
      const endsLine = after === "" && /^[\r\n]?$/.test(text.charAt(end)) && text.slice(start, end).trim() === "";
      const isBreak = (end < leaf.end && text.slice(start, end).endsWith("  ")) || text[start - 1] === "\\";
      const endsValue =
        after.includes("'") && IN_SINGLE_QUOTES.test(text.slice(Math.max(leaf.start, start - 500), start));
      return (endsLine && isBreak) || endsValue ? undefined : change;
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

function bodyBlocks(excerpt: Excerpt, from: number, isMdx = false): Block[] {
  const { text } = excerpt;
  const leaves = openDirectives(text, findBlocks(text, from, 0, isMdx));
  markSiteCode(text, leaves);
  return leaves.map((leaf) =>
    leaf.role === "code"
      ? blockOf(excerpt, leaf.role, leaf.start, leaf.end, undefined, listingIn(text, leaf))
      : blockOf(excerpt, leaf.role, leaf.start, leaf.end, fitToBody(excerpt, leaf)),
  );
}

const inCommonMark = (outer: Excerpt): Excerpt => ({ text: asCommonMark(outer.text), outer });

/** The blocks of Markdown that stands inside another format. */
export function markdownBlocks(excerpt: Excerpt): Block[] {
  return bodyBlocks(inCommonMark(excerpt), 0);
}

/** The same for a whole page, which may have front matter. */
export function pageBlocks(page: Excerpt, isMdx = false): Block[] {
  const excerpt = inCommonMark(page);
  const { text } = excerpt;
  const end = frontMatterEnd(text);
  const label = (field: Field): Block => blockOf(excerpt, "label", field.start, field.end, fitToField(text, field));
  const body = bodyBlocks(excerpt, end, isMdx || (text.includes("\nimport ") && IMPORTS_COMPONENT.test(text)));
  return end > 0 ? [...findFields(text, end).map(label), ...body] : body;
}

export function isGeneratedPage(text: string): boolean {
  return isGenerated(text, {
    comment: NOTICE,
    code: FENCED,
    preamble: { end: frontMatterEnd(text), comment: /^#.*/gm },
  });
}

function read(file: Excerpt, dialect: string): Document {
  if (MANUAL_PAGE.test(file.text)) throw new Unread("manual-page");
  const isFixture = SNAPSHOT_REPORT.test(file.text);
  if (!isFixture && isGeneratedPage(file.text)) throw new Unread("generated");
  return { blocks: pageBlocks(file, dialect === "mdx"), isFixture };
}

export const MARKDOWN: Format = {
  name: "markdown",
  label: "Markdown",
  syntaxes: [MARKDOWN_SYNTAX],
  // An HTML or MDX comment, unless a backtick shows that it is only being quoted.
  comment: /(?<!`\{?)(?:<!--|\/\*)([\s\S]{0,5000}?)(?:-->|\*\/|(?=<!--|\/\*))/g,
  dialectOf: (path) => (NAME.test(path) ? (/\.mdx$/i.test(path) ? "mdx" : "") : undefined),
  read,
  writesPlainly: (role, after) => role !== "label" && !after.includes("'"),
};
