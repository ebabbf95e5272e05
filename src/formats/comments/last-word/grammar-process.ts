// The program that `grammars.ts` starts. The build bundles it into the folder that holds the grammars.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gunzipSync } from "node:zlib";
import type * as TreeSitter from "@vscode/tree-sitter-wasm";
import type { Range } from "../../../text/splice.js";

export interface Question {
  grammar: string;
  text: string;
}

const { Language, Parser } = createRequire(import.meta.url)("./tree-sitter.cjs") as typeof TreeSitter;
const COMMENTS = ["comment", "line_comment", "block_comment", "multiline_comment"];
/** What may hold a comment, and is not parsed further: the body of a macro. */
const UNPARSED = "preproc_arg";

const DOCUMENTED = ["module", "class_definition", "function_definition"];

const started = Parser.init();
const parsers = new Map<string, TreeSitter.Parser>();

async function parserOf(grammar: string): Promise<TreeSitter.Parser> {
  await started;
  const known = parsers.get(grammar);
  if (known) return known;
  const language = await Language.load(gunzipSync(readFileSync(new URL(`${grammar}.wasm.gz`, import.meta.url))));
  const parser = new Parser().setLanguage(language);
  parsers.set(grammar, parser);
  return parser;
}

/** The string that is the first statement of a module, a class or a function. */
function docstringOf(owner: TreeSitter.Node): TreeSitter.Node | undefined {
  let statement = (owner.childForFieldName("body") ?? owner).firstNamedChild;
  while (statement?.type === "comment") statement = statement.nextNamedSibling;
  const only = statement?.type === "expression_statement" && statement.childCount === 1 ? statement.firstChild : null;
  return only?.type === "string" && /^[ru]?["']/i.test(only.firstChild?.text ?? "") ? only : undefined;
}

function commentsIn(tree: TreeSitter.Tree, inMacro: (body: string) => Range[], owners: string[] = []): Range[] {
  return tree.rootNode.descendantsOfType([...COMMENTS, ...owners, UNPARSED]).flatMap((found): Range[] => {
    const node = found && owners.includes(found.type) ? docstringOf(found) : found;
    // Some grammars allow a comment between any two tokens, even those of a string.
    if (!node || node.parent?.type.endsWith("string_literal")) return [];
    const { startIndex: start, endIndex: end } = node;
    if (node.type !== UNPARSED) return [{ start, end }];
    return inMacro(node.text).map((range) => ({ start: start + range.start, end: start + range.end }));
  });
}

function commentsInMacro(parser: TreeSitter.Parser, body: string): Range[] {
  const tree = /\/[/*]/.test(body) ? parser.parse(body) : null;
  const comments = tree ? commentsIn(tree, () => []) : [];
  tree?.delete();
  return comments;
}

/** The next text is most often this one with a few changes, and parsing it from this tree takes a tenth of the time. */
let last: { grammar: string; lines: string[]; tree: TreeSitter.Tree } | undefined;

function markChanges(tree: TreeSitter.Tree, old: readonly string[], lines: readonly string[]): TreeSitter.Tree {
  let startIndex = 0;
  for (const [row, line] of lines.entries()) {
    const before = old[row] as string;
    if (line !== before)
      tree.edit({
        startIndex,
        oldEndIndex: startIndex + before.length,
        newEndIndex: startIndex + line.length,
        startPosition: { row, column: 0 },
        oldEndPosition: { row, column: before.length },
        newEndPosition: { row, column: line.length },
      });
    startIndex += line.length + 1;
  }
  return tree;
}

function parse(parser: TreeSitter.Parser, { grammar, text }: Question): TreeSitter.Tree {
  const lines = text.split("\n");
  const like = last?.grammar === grammar && last.lines.length === lines.length ? last : undefined;
  const tree = parser.parse(text, like && markChanges(like.tree, like.lines, lines));
  if (!tree) throw new Error(`the grammar ${grammar} gave no tree`);
  last?.tree.delete();
  last = { grammar, lines, tree };
  return tree;
}

process.on("message", async (question: Question) => {
  const parser = await parserOf(question.grammar);
  const owners = question.grammar === "python" ? DOCUMENTED : [];
  process.send?.(commentsIn(parse(parser, question), (body) => commentsInMacro(parser, body), owners));
});
