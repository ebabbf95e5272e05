// MyST's directives: ```{name} or :::{name}, then options, then a body. The name alone says whether that is prose.

import { findBlocks, type Leaf } from "./blocks.js";

/** What follows the name on its line is a title, or the start of the text. */
const TITLED =
  "admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning|todo|topic|sidebar|margin|aside|" +
  "dropdown|toggle|card|grid-item-card|table|list-table|exercise|callout";
/** What follows the name is a path, a version or a label. */
const UNTITLED =
  "version(?:added|changed|removed)|deprecated|epigraph|highlights|pull-quote|blockquote|figure(?:-md)?|grid(?:-item)?|" +
  "tab(?:s|bed|-set|-item)?|group-tab|card-carousel|container|compound|div|only|solution|proof|theorem|prf:(?!ref)[a-z]+";

/** After the colons of a fence whose body is not prose. Pandoc's `{.class}`, `{#id}` and `{key=value}` are. */
export const CODE_AFTER_COLONS = String.raw`[ \t]{0,8}(?:\{(?!(?:${TITLED}|${UNTITLED})\})[a-z][\w:.-]{0,60}\}|(?:mermaid|math)[ \t]*(?=[\r\n]))`;

/** The line that ends a fence of that many colons. */
export function colonCloser(colons: string): string {
  return String.raw`\n[ \t>]{0,40}${colons}:*[ \t]*(?=[\r\n]|$)`;
}

/** mdBook's and Obsidian's admonitions, which have no braces. */
const UNBRACED = String.raw`(?:admonish|ad-[a-z]+)(?=\s)`;
const OPENER = new RegExp(
  String.raw`(\x60{3,}|~{3,})[ \t]*(?:\{(?:(${TITLED})|${UNTITLED})\}|${UNBRACED})[ \t]*(.*)\r?\n`,
  "diy",
);
const OPTIONS = /^(?:[ \t>]*---[ \t]*\r?\n[\s\S]*?\n[ \t>]*---[ \t]*(?:\r?\n|$)|(?:[ \t>]*:[\w-]+:.*(?:\r?\n|$))+)/;
const CLOSER = /(?:^|\n)[ \t>]*(`{3,}|~{3,})[ \t]*$/;
const MAX_DEPTH = 8;

/** The blocks inside a fenced block, if it is a directive with prose in it. */
function bodyOf(text: string, fence: Leaf, depth: number): Leaf[] | undefined {
  OPENER.lastIndex = fence.start;
  const opener = OPENER.exec(text);
  const lead = opener ? text.slice(fence.lineStart, fence.start) : "";
  // Outside a list, four spaces make it an example of a directive.
  if (!opener || (fence.depth === 0 && /\t| {4}/.test(lead))) return undefined;
  const [firstLine, marks = "", titled, title] = opener;
  const afterOpener = fence.start + firstLine.length;
  const rest = text.slice(afterOpener, Math.max(afterOpener, fence.end));
  const options = OPTIONS.exec(rest)?.[0] ?? "";
  const closer = CLOSER.exec(rest);
  const body = rest.slice(options.length, closer?.[1]?.startsWith(marks) ? closer.index : undefined);
  const offset = afterOpener + options.length;
  const inner = openDirectives(body, findBlocks(body, 0, lead.includes(">") ? 0 : lead.length), depth + 1).map(
    (block): Leaf => ({
      ...block,
      start: block.start + offset,
      end: block.end + offset,
      lineStart: block.lineStart + offset,
    }),
  );
  const [start = 0, end = 0] = opener.indices?.[3] ?? [];
  return titled && title ? [{ ...fence, role: "paragraph", start, end }, ...inner] : inner;
}

/** Puts the blocks inside each backtick directive that holds prose in the place of its one block of code. */
export function openDirectives(text: string, blocks: Leaf[], depth = 0): Leaf[] {
  if (depth >= MAX_DEPTH) return blocks;
  const mayOpen = ({ role, start }: Leaf): boolean => {
    OPENER.lastIndex = start;
    return role === "code" && OPENER.test(text);
  };
  if (!blocks.some(mayOpen)) return blocks;
  return blocks.flatMap((block) => (block.role === "code" && bodyOf(text, block, depth)) || block);
}
