import { describe, expect, it } from "vitest";
import { Unread } from "../../../src/formats/format.js";
import { sourceOf } from "../../../src/formats/read.js";
import { RST, rstBlocks } from "../../../src/formats/rst/format.js";
import { passageOf } from "../../../src/text/passage.js";
import { shownText } from "../../../src/text/shown.js";
import { marksRead, marksWanted } from "./reading.js";

const TEXTS = {
  titles: "=====\n yes\n=====\n\nyes\n---\n\n-----\n\n1. yes\n~~~~~~\n",
  lists: "- yes\n\n  * yes\n    yes\n\n#. yes\n#. yes\n\n(a) yes\n\n-\n  yes\n",
  definitions: "a yes term\n    yes\n\nno\n    yes\n\nno : no\n    yes\n",
  fields: ":param no no: the yes\n    yes\n:type no: no or no\n:returns: a yes\n:rtype: no no\n:other: no\n",
  options: "-a, --no=no  the yes\n--no\n    the yes\n",
  "line blocks": "| yes\n  yes\n|   yes\n| $ no\n",
  footnotes: "yes [#no]_ [no]_\n\n.. [#no] a yes\n   yes\n.. [no] no no\n",
  quotes: "yes\n\n    yes\n\n    -- No\n\nyes\n\n    $ no\n    no\n\nIt prints:\n\n    no no\n",
  "literal blocks": "yes::\n\n  no\n\n    no\n\nyes\n\n::\n\n  no\n\n- yes::\n\n    no\n\n  yes\n",
  "quoted literal blocks": "yes::\n\n> no\n> no\n\nyes\n",
  "literal blocks that lack their blank line or indent": "yes::\n  no\n\nyes::\n\nno\n\nyes\n",
  doctests: ">>> no\nno\n\nyes\n\n```python\nno\n\nno\n```\n\nyes\n",
  "comments, targets and substitutions":
    ".. no\n   no\n\n..\n   no\n\n..\n\n   yes\n\n.. _no: no\n__ no\n.. |no| replace:: no\n.. note: no\n",
  admonitions: ".. note:: yes\n   yes\n\n   yes::\n\n      no\n\n.. Warning::\n   :class: no\n\n   yes\n",
  "titled directives": ".. admonition:: yes\n   :name: no\n\n   yes\n\n.. csv-table:: yes\n\n   no, no\n",
  versions: ".. versionadded:: no yes\n   yes\n\n.. deprecated:: no\n\n   yes\n",
  figures: ".. figure:: no\n   :alt: a yes\n   :target: no no\n\n   yes\n\n.. image:: no\n   :alt: no\n",
  objects:
    ".. py:function:: no(no)\n   no(no)\n\n   yes\n\n   :param no: a yes\n\n.. autoclass:: no\n   :members: no\n\n   yes\n",
  "code directives":
    ".. code-block:: no\n   :caption: a yes\n\n   no\n\n.. math:: no\n\n.. parsed-literal::\n\n   no\n",
  "tables of contents": ".. toctree::\n   :caption: a yes\n\n   no\n   a yes <no>\n\n   <no>\n   no/*\n\nyes\n",
  "unknown directives": ".. mystery:: no\n\n   no\n\n   .. note:: no\n\nyes\n",
  glossaries: ".. glossary::\n   :sorted:\n\n   yes\n   yes\n      yes\n",
  "grid tables":
    "+-----+-------+\n| yes | yes:: |\n+-----+       |\n| yes |   no  |\n+=====+=======+\n| ``no`` yes  |\n+-------------+\n",
  "simple tables": "===  ====\nyes  yes\n===  ====\nyes  ``no\n     no``\n\nyes\n---------\n===  ====\n\nyes\n",
  "malformed tables": "+----+\n| no  |\n+----+\n\n==  ==\nno no no\n==  ==\n",
  "inline literals": "yes ``no `no` no`` yes ``no``s no`` yes `` no no `` yes ``no no",
  roles: "yes :no:`no no` `no no`:no: `no no` :class:`no no <no>` :ref:`no` :ref:`a yes <no>` :doc:`no </no>` yes",
  links: "`a yes <no>`_ `a yes`__ `no no`_ no_ no__ _`no no` https://no.example/no yes",
  "substitutions and templates": "|no no| |no|_ {{ no }} $no + no$ *yes* **yes**",
  tabs: "yes::\n\n\tno\n\n-\tyes\n\n\tyes::\n\n\t\tno\n",
};

describe.each(["\n", "\r\n"])("with lines that end in %j", (lineEnd) => {
  it.each(Object.entries(TEXTS))("finds the prose in %s", (_, text) => {
    expect(marksRead(RST, text.replaceAll("\n", lineEnd))).toEqual(marksWanted(text));
  });
});

it("gives each block its role, and a listing its language", () => {
  const text = "Title\n=====\n\n==  ==\na   b\n==  ==\nc   d\n==  ==\n\n.. code:: python\n\n   a = 1\n   b = 2\n";
  const blocks = rstBlocks({ text });
  expect(blocks.map(({ role }) => role).filter((role) => role !== "code")).toEqual(["heading", "header", "cell"]);
  const listings = blocks.flatMap(({ listing }) => listing ?? []);
  expect(listings.map(({ language, start, end }) => [language, text.slice(start, end)])).toEqual([
    ["python", "   a = 1\n   b = 2"],
  ]);
});

it("shows a sentence as its reader sees it", () => {
  const [block] = rstBlocks({ text: "Use **only** ``a``, :func:`~b.c`, `the guide <x>`_ or `Some page`_ [1]_::" });
  expect(block && shownText(passageOf(block, sourceOf(block)))).toBe("Use only `a`, `b.c`, the guide or Some page :");
});

it("takes its files by name", () => {
  const names = ["a.rst", "a.REST", "a.rst.txt", "a.rst.inc", "a.txt", "rst", "a.rst.py"];
  expect(names.filter((name) => RST.dialectOf(name) !== undefined)).toEqual(names.slice(0, 4));
});

it.each([
  ["generated", "a.rst", "..\n   This file is generated. Do not edit.\n\nText.\n"],
  ["generated", "site/_sources/a.rst.txt", "Text.\n"],
  ["not-prose", "a.rest", "### A request\nGET https://example.org/\n"],
  ["too-deeply-nested", "a.rst", `${"- ".repeat(200)}deep\n`],
])("skips as %s: %s", (reason, path, text) => {
  expect(() => RST.read({ text }, RST.dialectOf(path) ?? "")).toThrow(expect.objectContaining({ reason }));
});

it("reads a page that only shows a generator's notice", () => {
  expect(marksRead(RST, "yes::\n\n   .. This file is generated. Do not edit.\n\nyes\n")).toEqual(["yes", "yes"]);
});

const REPEATED = [
  ...[
    "`",
    "``a ",
    " `a",
    ":a:`",
    "|a ",
    "a_",
    "a-",
    "*a ",
    "_a ",
    "\\",
    "{{",
    "$a ",
    "[",
    "<",
    "a://",
    ":a",
    " ",
    "`a <",
  ],
  ...[
    "a\n",
    "a::\n\n",
    ".. a\n",
    "== ==\n",
    "== ==\na\n\n",
    "+--+\n",
    "+--+\n|a |\n",
    "```a\n\n",
    "a\n b\n",
    "-a, ",
    "=\n",
  ],
];

it.each(REPEATED)("reads %j over and over in linear time", (piece) => {
  const started = process.cpuUsage();
  try {
    for (const block of RST.read({ text: piece.repeat(300_000 / piece.length) }, "").blocks) {
      block.syntax.links?.(sourceOf(block), "code");
      block.syntax.mask(sourceOf(block), block.role);
    }
  } catch (error) {
    if (!(error instanceof Unread)) throw error;
  }
  expect(process.cpuUsage(started).user).toBeLessThan(3e6);
});

it("leaves alone a table with too many cells", () => {
  const border = "= ".repeat(100).trim();
  expect(marksRead(RST, `${border}\n${`${"a ".repeat(99)}no\n`.repeat(2000)}${border}\n\nyes\n`)).toEqual(["yes"]);
});
