import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { findBlocks } from "../../../src/formats/markdown/blocks.js";
import { asCommonMark, frontMatterEnd } from "../../../src/formats/markdown/site-syntax.js";
import { MARKDOWN_SYNTAX } from "../../../src/formats/markdown/syntax.js";
import { withLineFeeds } from "../../../src/formats/read.js";
import { tokenise } from "../../../src/text/tokens.js";

export const remark = unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter, ["yaml", "toml"]).freeze();

const LEAVES = {
  paragraph: "paragraph",
  definition: "paragraph",
  heading: "heading",
  tableRow: "cell",
  html: "embedded",
  code: "code",
};

/** For each character: the kind of block that remark puts it in, and whether remark shows it as text. */
function classify(text) {
  const kinds = new Array(text.length);
  const isShown = new Uint8Array(text.length);
  const visit = (node, isInLeaf) => {
    const [start, end] = [node.position?.start.offset, node.position?.end.offset];
    if (start === undefined) return;
    if (!isInLeaf && LEAVES[node.type]) kinds.fill(LEAVES[node.type], start, end);
    if (node.type === "text" || (node.type === "html" && (!isInLeaf || /\salt\s*=/.test(node.value))))
      isShown.fill(1, start, end);
    if (node.type === "image") isShown.fill(1, start, text.lastIndexOf("](", end));
    if (node.type === "imageReference") isShown.fill(1, start, text.indexOf("]", start));
    const isAddress = node.type === "link" && text[start] !== "[";
    // Where remark makes links of bare addresses, the nodes beside them lose their positions.
    if (node.children?.some((child) => !child.position)) isShown.fill(2, start, end);
    if (!isAddress) for (const child of node.children ?? []) visit(child, isInLeaf || node.type in LEAVES);
  };
  visit(remark.parse(text), false);
  return { kinds, isShown };
}

/** Where the fast reader and a full remark parse differ: on a word's kind of block, or on whether it is prose. */
export async function disagreements(source) {
  const whole = asCommonMark(withLineFeeds(source));
  const bodyStart = frontMatterEnd(whole);
  const text = "\n".repeat(bodyStart) + whole.slice(bodyStart);
  const { kinds, isShown } = classify(`\n${text}`);
  const found = [];
  const ours = new Array(text.length);
  let words = 0;
  for (const { role, start, end } of findBlocks(text)) {
    ours.fill(role === "header" ? "cell" : role, start, end);
    const block = text.slice(start, end);
    const tokens =
      role === "code" ? [] : tokenise(MARKDOWN_SYNTAX.mask(block, role)).filter((token) => token.kind === "word");
    words += tokens.length;
    const hidden = tokens.filter((token) => !isShown[1 + start + token.start]);
    const isProse = await MARKDOWN_SYNTAX.confirm(block, hidden);
    for (const token of hidden.filter((_, at) => isProse[at])) {
      found.push({ offset: start + token.start, word: token.key, ours: "prose", remark: "not prose" });
    }
  }
  for (const { index, 0: word } of text.matchAll(/[a-z]{2,}/g)) {
    const [mine, theirs] = [ours[index], kinds[index + 1]];
    if (mine !== theirs) found.push({ offset: index, word, ours: mine, remark: theirs });
  }
  return { words, found };
}
