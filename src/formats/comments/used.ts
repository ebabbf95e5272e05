// Comments that are more than comments, since the program or its build reads them.

import type { Change } from "../excerpt.js";
import type { Run } from "./runs.js";

/** What its own file says of a comment's use, and the name by which another file may ask for it. */
export type Use = Pick<Change, "hold" | "documents">;

const PRINTED = "the program may print or compare this text";
const PUBLISHED = "a schema or a specification is generated from this comment";

const DEFINITION = /^[ \t]*(?:async +)?(?:def|class) +(\w+)/gm;
const LONGEST_HEAD = 3000;
const READS_DOCSTRING = /(?:\b(\w{1,80})\.|\.|\b)__doc__\b(?!\s*=[^=])|\bgetdoc\((\w*)|["']__doc__["']/g;
const COMMAND = /^[ \t]*@(?:click\.|[\w.]{0,80}\b(?:command|group|callback|tool|task|resource|prompt)\b)/m;
const SERVES_COMMANDS = /\b(?:click|typer|invoke|cyclopts|mcp|langchain\w*|flask|cli)\b/;
const MAKES_SCHEMA = /^[ \t]*(?:import|from) +(?:fastapi|pydantic|ninja|litestar)\b/m;
const ROUTE = /^[ \t]*@(?:\w{1,80}\.)?(?:get|post|put|patch|delete|api_route)\(/m;
/** In these, the docstring of every function may be help or a grammar's rule. */
const READS_ALL =
  /^[ \t]*(?:import|from) +(?:[\w.]{0,80}\.)?(?:ply|sly|fire|defopt|argh|cmd2?|yacc|lex)\b|\btyper\.run\(/m;

const COMMENT_LINE = /^[ \t]*#.*/gm;
const IMPORTED = /^[ \t]*(?:from +[\w.]{1,200} +)?import +(\([^()]{0,5000}\)|.*)/gm;
const DOCSTRING_OF = /(?<![\w.])([\w.]{1,200})\.__doc__\b(?!\s*=[^=])|\bgetdoc\(([\w.]{1,200})/g;

export const readsDocstrings = (text: string): boolean => text.includes("__doc__") || text.includes("getdoc(");

/** The names of the functions, classes and modules that this source imports and whose docstrings it reads. */
export function importedDocstrings(text: string): string[] {
  const imported = new Map<string, string>();
  for (const [, list = ""] of text.matchAll(IMPORTED))
    for (const [, name = "", alias = name] of list.matchAll(/(\w+)(?: +as +(\w+))?/g)) imported.set(alias, name);
  return [...text.replace(COMMENT_LINE, "").matchAll(DOCSTRING_OF)].flatMap(([, owner, argument]) => {
    const [first = "", ...attributes] = (owner ?? argument ?? "").split(".");
    const name = imported.get(first);
    return name === undefined ? [] : (attributes.at(-1) ?? name);
  });
}

/** The name under which a file is imported. */
export const moduleNameOf = (path: string): string => /([^/.]*)(?:\/__init__)?\.\w+$/.exec(path)?.[1] ?? "";

function usedDocstrings(text: string): (run: Run) => Use {
  const defined = new Set(Array.from(text.matchAll(DEFINITION), (found) => found[1]));
  const owners = new Set<string>();
  let isAll = READS_ALL.test(text);
  for (const { 0: use, 1: before, 2: argument } of text.replace(COMMENT_LINE, "").matchAll(READS_DOCSTRING)) {
    const name = before ?? argument;
    if (use === "__doc__") owners.add("");
    else if (name && defined.has(name)) owners.add(name);
    else isAll = true;
  }
  const hasCommands = COMMAND.test(text) && SERVES_COMMANDS.test(text);
  const hasSchema = MAKES_SCHEMA.test(text);
  return ({ kind, start }) => {
    if (kind !== "docstring") return {};
    if (isAll) return { hold: PRINTED };
    const head = text.slice(Math.max(0, start - LONGEST_HEAD), start);
    const definition = [...head.matchAll(DEFINITION)].at(-1);
    const decorators =
      head
        .slice(0, definition?.index)
        .split(/\n\s*\n/)
        .at(-1) ?? "";
    if (hasSchema && (definition?.[0].includes("class ") || ROUTE.test(decorators))) return { hold: PUBLISHED };
    const documents = definition?.[1] ?? "";
    return owners.has(documents) || (hasCommands && COMMAND.test(decorators)) ? { hold: PRINTED } : { documents };
  };
}

const DERIVES_TEXT =
  /\bderive\([^()]{0,300}\b(?:Parser|Args|Subcommand|ValueEnum|Clap|StructOpt|FromArgs|Bpaf|Options|JsonSchema|ToSchema|Documented)\b|\bdisplaydoc\b/;
const GENERATES_SCHEMA = /^[ \t]*\/\/ ?(?:\+(?:kubebuilder:(?!rbac)|k8s:|genclient)|swagger:)/m;
const PRINTS_ITSELF = /\b(?:grep|sed|awk|head|tail)\b[^|\n]{0,200}\s"?\$\{?(?:0|BASH_SOURCE)\b/;
const IMPORTS_C = /\s{0,200}(?:import\s{1,9})?(?:\(\s{0,20})?"C"/y;

/** Tells how each comment of this source is used. */
export function usesIn(text: string, language: string): (run: Run) => Use {
  if (language === "python") return usedDocstrings(text);
  if (language === "rust" && DERIVES_TEXT.test(text))
    return ({ opener }) => (opener === "///" || opener === "/**" ? { hold: PRINTED } : {});
  if (language === "bash" && PRINTS_ITSELF.test(text)) return () => ({ hold: PRINTED });
  const use = language === "go" && GENERATES_SCHEMA.test(text) ? { hold: PUBLISHED } : {};
  return () => use;
}

/** The comment before Go's `import "C"` is compiled. */
export function isPreamble(text: string, { end }: Run): boolean {
  IMPORTS_C.lastIndex = end;
  return IMPORTS_C.test(text);
}
