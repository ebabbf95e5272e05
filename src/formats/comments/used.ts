// Comments that are more than comments, since the program or its build reads them.

import type { Run } from "./runs.js";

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

function usedDocstrings(text: string): (run: Run) => string | undefined {
  const defined = new Set(Array.from(text.matchAll(DEFINITION), (found) => found[1]));
  const owners = new Set<string>();
  let isAll = READS_ALL.test(text);
  for (const { 0: use, 1: before, 2: argument } of text.matchAll(READS_DOCSTRING)) {
    const name = before ?? argument;
    if (use === "__doc__") owners.add("");
    else if (name && defined.has(name)) owners.add(name);
    else isAll = true;
  }
  const hasCommands = COMMAND.test(text) && SERVES_COMMANDS.test(text);
  const hasSchema = MAKES_SCHEMA.test(text);
  return ({ kind, start }) => {
    if (kind !== "docstring") return undefined;
    if (isAll) return PRINTED;
    if (owners.size === 0 && !hasCommands && !hasSchema) return undefined;
    const head = text.slice(Math.max(0, start - LONGEST_HEAD), start);
    const definition = [...head.matchAll(DEFINITION)].at(-1);
    const decorators =
      head
        .slice(0, definition?.index)
        .split(/\n\s*\n/)
        .at(-1) ?? "";
    if (hasSchema && (definition?.[0].includes("class ") || ROUTE.test(decorators))) return PUBLISHED;
    return owners.has(definition?.[1] ?? "") || (hasCommands && COMMAND.test(decorators)) ? PRINTED : undefined;
  };
}

const DERIVES_TEXT =
  /\bderive\([^()]{0,300}\b(?:Parser|Args|Subcommand|ValueEnum|Clap|StructOpt|FromArgs|Bpaf|Options|JsonSchema|ToSchema|Documented)\b|\bdisplaydoc\b/;
const GENERATES_SCHEMA = /^[ \t]*\/\/ ?(?:\+(?:kubebuilder:(?!rbac)|k8s:|genclient)|swagger:)/m;
const PRINTS_ITSELF = /\b(?:grep|sed|awk|head|tail)\b[^|\n]{0,200}\s"?\$\{?(?:0|BASH_SOURCE)\b/;
const IMPORTS_C = /\s{0,200}(?:import\s{1,9})?(?:\(\s{0,20})?"C"/y;

/** Tells why a change to a comment of this source may only be suggested. */
export function holdsIn(text: string, language: string): (run: Run) => string | undefined {
  if (language === "python") return usedDocstrings(text);
  if (language === "rust" && DERIVES_TEXT.test(text))
    return ({ opener }) => (opener === "///" || opener === "/**" ? PRINTED : undefined);
  if (language === "bash" && PRINTS_ITSELF.test(text)) return () => PRINTED;
  const hold = language === "go" && GENERATES_SCHEMA.test(text) ? PUBLISHED : undefined;
  return () => hold;
}

/** The comment before Go's `import "C"` is compiled. */
export function isPreamble(text: string, { end }: Run): boolean {
  IMPORTS_C.lastIndex = end;
  return IMPORTS_C.test(text);
}
