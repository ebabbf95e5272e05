// The directives that are known to hold prose. Any other is code.

export interface Directive {
  /** `body`: it takes none, so the body may start on its first line. `version`: one word, and then the body. */
  argument: "body" | "version" | "title" | "name" | "language";
  body: "prose" | "cells" | "glossary" | "entries" | "code";
}

const NAMES: [Directive, string][] = [
  [
    { argument: "body", body: "prose" },
    `attention caution danger error hint important note tip warning seealso todo epigraph highlights pull-quote compound
     header footer hlist acks tabs tab-set configuration-block grid-item exercise solution impl-detail`,
  ],
  [{ argument: "body", body: "glossary" }, "glossary"],
  [
    { argument: "version", body: "prose" },
    "versionadded versionchanged versionremoved deprecated version-added version-changed version-removed version-deprecated",
  ],
  [
    { argument: "title", body: "prose" },
    "admonition topic sidebar rubric centered table contents tab tab-item dropdown collapse toggle card grid-item-card margin",
  ],
  [{ argument: "title", body: "cells" }, "list-table flat-table"],
  [{ argument: "title", body: "code" }, "csv-table"],
  [
    { argument: "name", body: "prose" },
    `figure container class rst-class cssclass only ifconfig grid card-carousel group-tab div deprecated-removed
     module function method classmethod staticmethod abstractmethod decorator decoratormethod attribute property data
     exception type member macro var coroutinefunction coroutinemethod option cmdoption envvar confval describe object
     setting event signal automodule autoclass autoexception autofunction autodecorator autodata automethod
     autoattribute autoproperty`,
  ],
  [{ argument: "name", body: "entries" }, "toctree"],
  [{ argument: "name", body: "code" }, "image literalinclude graphviz digraph graph mermaid uml plot video"],
  [{ argument: "language", body: "code" }, "code code-block sourcecode code-tab"],
];

const KNOWN = new Map(NAMES.flatMap(([kind, names]) => names.split(/\s+/).map((name) => [name, kind] as const)));
/** Sphinx's domains, whose directives each describe an object. */
const IN_DOMAIN = /^(?:py|c|cpp|js|ts|rst|std|http|php|rb|go|lua|erl|mat|f|dn|java|cmake|sql):[\w:-]+$/;

export function directiveNamed(name: string): Directive | undefined {
  const lower = name.toLowerCase();
  return KNOWN.get(IN_DOMAIN.test(lower) ? "function" : lower);
}

export const PROSE_OPTION = /^(?:alt|caption|subtitle|synopsis)$/;
