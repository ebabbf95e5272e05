import type { Leaf } from "./blocks.js";
import { CODE_AFTER_COLONS, colonCloser } from "./directives.js";

const FRONT_MATTER_OPENER = /^\s{0,8}(---|\+\+\+|;;;|\{(?=\s*\n\s*"))[a-z]{0,4}[ \t]*\r?\n/;
const FRONT_MATTER_CLOSERS: Record<string, RegExp> = {
  "---": /^(?:---|\.\.\.)[ \t]*$/gm,
  "+++": /^\+\+\+[ \t]*$/gm,
  ";;;": /^;;;[ \t]*$/gm,
  "{": /^\}[ \t]*$/gm,
};

/** Where YAML, TOML or JSON front matter ends, or 0. */
export function frontMatterEnd(text: string): number {
  const opener = FRONT_MATTER_OPENER.exec(text);
  const closer = FRONT_MATTER_CLOSERS[opener?.[1] ?? ""];
  if (!opener || !closer) return 0;
  closer.lastIndex = opener[0].length;
  if (!closer.test(text)) return 0;
  const inside = text.slice(opener[0].length, closer.lastIndex);
  const isBetweenRules = opener[1] === "---" && /^\r?\n/.test(inside) && !/^[\w"'-]+ ?:/m.test(inside);
  return isBetweenRules ? 0 : closer.lastIndex;
}

const ADMONITION = /^([ \t]{0,40})((?:!!!|\?\?\?\+?) ?[a-z][\w-]*|=== (?="))/gim;

const DEFINITION = /(\n[ \t]{0,40})(?::(?=[ \t]+\S)|~(?=(?:\t| {2})[ \t]*\S))/g;
/** An R or Quarto chunk whose options hold a backtick, which CommonMark does not allow after a fence. */
const CHUNK_OPTIONS = /(```[ \t]?\{[a-z])([^\n`]{0,500}`[^\n]{0,500}\}[ \t]*\r?\n)/g;

/**
 * The same text, offset for offset, as plain CommonMark. A definition, and the line that opens a MkDocs admonition or
 * tab, become list items, so that their indented bodies are not taken for code.
 */
export function asCommonMark(text: string): string {
  const unified = text
    .replace(DEFINITION, "$1-")
    .replace(CHUNK_OPTIONS, (_chunk, opener: string, options: string) => opener + options.replaceAll("`", "'"));
  if (!unified.includes("!!!") && !unified.includes("???") && !unified.includes('=== "')) return unified;
  return unified.replace(
    ADMONITION,
    (_line, indent: string, opener: string) => indent + "-   ".padEnd(opener.length, "."),
  );
}

export const CODE_ELEMENTS = "code|pre|script|style|textarea|kbd|samp|tt|var|math|svg|codeblock|syntaxhighlight";
const CODE_TAGS = "highlight|codeblock|code|code-block|comment|mermaid|math|katex|latex|tex|plantuml|graphviz|schema";
const LANGUAGES =
  "(?:ba|z|power)?sh(?:ell)?|console|terminal|ya?ml|json|toml|ini|xml|html|css|sql|hcl|py(?:thon)?|[jt]sx?|(?:java|type)script|" +
  "go(?:lang)?|rust|java|kotlin|swift|ruby|php|c|cpp|csharp|docker(?:file)?|diff|plain(?:text)?";
/** A Hugo shortcode that is named for a language, or is given one. */
export const CODE_SHORTCODE = String.raw`\{\{<\s*(?=(?:[\w-]+\s+(?:[^<>]{0,200}?\b(?:\w*lang(?:uage)?|syntax)=["']?)?)?(?:${LANGUAGES})["'\s>])(?<shortcode>[\w-]+)`;
/** The class of an element that a script turns into a diagram or a formula. */
export const CODE_CLASS = String.raw`\sclass(?:name)?=["']?(?:[\w -]{0,80} )?(?:mermaid|plantuml|graphviz|dot|wavedrom|nomnoml|flowchart|sequence-diagram|math|katex|language-\w+)["'\s>]`;
/** A Ruby helper that takes code as its block, and the tag that ends it. */
export const ERB_CODE_HELPER = String.raw`<%[-=]?\s*(?:\w+_)?(?:code|highlight|codeblock)(?:_\w+)?\b[^%]{0,200}\bdo\s*-?%>`;
export const ERB_END = String.raw`<%-?\s*end\s*-?%>`;

/** Syntax whose content is not prose and may run over blank lines. A code span is matched only to be passed over. */
const REGION_OPENER = new RegExp(
  [
    "`[^`\\n]{1,300}`(?!`)",
    String.raw`\{%-?\s*(?<liquid>${CODE_TAGS})(?![\w-])`,
    String.raw`\{\{[<%]\s*(?<hugo>${CODE_TAGS})(?![\w-])`,
    CODE_SHORTCODE,
    `<(?<classed>[a-z]+)(?=[^<>]{0,200}?${CODE_CLASS})`,
    `(?<erb>${ERB_CODE_HELPER})`,
    String.raw`^[ \t>]{0,40}(?<colons>:{3,20})${CODE_AFTER_COLONS}`,
    String.raw`<(?<element>${CODE_ELEMENTS})(?=[\s>])`,
    "(?<generated><!--(?=[^>]{0,80}(?:begin|start))(?=[^>]{0,80}(?:generated|do not edit|tf_docs))(?![^>]{0,80}toc)[^>]{0,200}>)",
    String.raw`^[ \t]{0,40}(?<component><[a-z][\w.]{0,80})[ \t]*$`,
    String.raw`(?<pair><!--|<%|\$\$|\{%|\{\{|\{/\*|=\{\x60|\{::(?:comment|nomarkdown)\}|\\begin\{)`,
    String.raw`^[ \t]{0,40}(?<fence>\x60{3,20}(?=[^\x60\n]*$)|~{3,20}|-{1,5}8<-{1,5}(?=[ \t]*$))`,
  ].join("|"),
  "gim",
);
const MAY_OPEN_REGION = /[{<]|\$\$|```|~~~|:::|\\begin/;
const PAIR_CLOSERS: Record<string, string> = {
  "<!--": "-->",
  "<%": "%>",
  $$: "\\$\\$",
  "{%": "%\\}",
  "{{": "\\}\\}",
  "{/*": "\\*/\\}",
  "={`": "`\\}",
  "\\begin{": "\\\\end\\{",
};
const MAX_UNCLOSED_REGIONS = 50;

function closerOf(opener: Record<string, string | undefined>): string | undefined {
  const { liquid, generated, component, pair, fence, erb, colons } = opener;
  const [hugo, element] = [opener.hugo ?? opener.shortcode, opener.element ?? opener.classed];
  if (erb) return ERB_END;
  if (colons) return colonCloser(colons);
  if (generated) return "<!--[^>]{0,80}(?<![a-z])(?:end|stop)(?![a-z])[^>]{0,200}>";
  if (component) return "[^=]>";
  if (liquid) return String.raw`\{%-?\s*end${liquid}\s*-?%\}`;
  if (hugo) return String.raw`\{\{[<%]\s*/\s*${hugo}\s*[>%]\}\}`;
  if (element) return `</${element}\\s*>`;
  return pair ? (PAIR_CLOSERS[pair] ?? "\\{:/") : fence;
}

const MODULE_STATEMENT =
  /^(?:\{[^\n]{1,200}\((?:\r?\n|$)|import\s+(?:type\s+)?(?:["'{*]|[\w$]+\s*,|[\w$]+\s+from\s)|export\s+(?:const|let|var|function|async|class|default|[{*]))/;

/** An exported function or a JSX expression may hold blank lines: it runs until its brackets balance, if they do. */
function moduleStatementEnd(text: string, block: Leaf): number | undefined {
  let depth = 0;
  for (let at = block.start; at < Math.min(text.length, block.end + 20_000); at++) {
    if (at >= block.end && depth <= 0) return at;
    if ("{([".includes(text.charAt(at))) depth++;
    else if ("})]".includes(text.charAt(at))) depth--;
  }
  return depth <= 0 ? text.length : undefined;
}

/**
 * Marks as code the blocks that a site generator would not show as prose: MDX statements, and whatever lies in a
 * highlight tag, comment, formula, code element or generated section. A block that opens one is cut short before it.
 */
export function markSiteCode(text: string, blocks: readonly Leaf[]): void {
  let codeUntil = 0;
  let unclosed = 0;
  const closers = new Map<string, RegExp>();
  for (const block of blocks) {
    if (block.role === "code") continue;
    const source = text.slice(block.start, block.end);
    if (block.start >= codeUntil && MODULE_STATEMENT.test(source)) {
      const end = unclosed > MAX_UNCLOSED_REGIONS ? undefined : moduleStatementEnd(text, block);
      if (end === undefined) unclosed++;
      codeUntil = end ?? block.end;
    }
    if (block.start < codeUntil) block.role = "code";
    if (block.end <= codeUntil || !MAY_OPEN_REGION.test(source)) continue;
    REGION_OPENER.lastIndex = Math.max(0, codeUntil - block.start);
    for (let opener = REGION_OPENER.exec(source); opener; opener = REGION_OPENER.exec(source)) {
      const pattern = closerOf(opener.groups ?? {});
      if (!pattern || unclosed > MAX_UNCLOSED_REGIONS) continue;
      const closer = closers.get(pattern) ?? new RegExp(pattern, "gi");
      closers.set(pattern, closer);
      closer.lastIndex = block.start + REGION_OPENER.lastIndex;
      if (!closer.test(text)) unclosed++;
      else if (closer.lastIndex <= block.end) REGION_OPENER.lastIndex = closer.lastIndex - block.start;
      else {
        codeUntil = closer.lastIndex;
        block.end = block.start + opener.index;
        break;
      }
    }
  }
}
