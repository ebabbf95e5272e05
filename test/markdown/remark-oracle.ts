import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { findBlocks } from "../../src/markdown/blocks.js";
import { asCommonMark, frontMatterEnd } from "../../src/markdown/site-syntax.js";
import { tokenise } from "../../src/markdown/tokens.js";
import { confirmedByParser } from "../../src/proofread/settle-hits.js";

export const remark = unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter, ["yaml", "toml"]).freeze();

const LEAVES = {
  paragraph: "paragraph",
  definition: "paragraph",
  heading: "heading",
  tableRow: "row",
  html: "html",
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
  const whole = asCommonMark(source);
  const bodyStart = frontMatterEnd(whole);
  const text = "\n".repeat(bodyStart) + whole.slice(bodyStart);
  const { kinds, isShown } = classify(`\n${text}`);
  const found = [];
  const ours = new Array(text.length);
  let words = 0;
  for (const { kind, start, end } of findBlocks(text)) {
    ours.fill(kind, start, end);
    const block = text.slice(start, end);
    const tokens = kind === "code" ? [] : tokenise(block).filter((token) => token.kind === "word");
    words += tokens.length;
    const hidden = tokens.filter((token) => !isShown[1 + start + token.start]);
    for (const token of hidden.length > 0 ? await confirmedByParser(block, hidden) : []) {
      found.push({ offset: start + token.start, word: token.key, ours: "prose", remark: "not prose" });
    }
  }
  for (const { index, 0: word } of text.matchAll(/[a-z]{2,}/g)) {
    const [mine, theirs] = [ours[index], kinds[index + 1]];
    if (mine !== theirs) found.push({ offset: index, word, ours: mine, remark: theirs });
  }
  return { words, found };
}
