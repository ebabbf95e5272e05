import { describe, expect, it } from "vitest";
import { Unread } from "../../../src/formats/format.js";
import { PLAIN } from "../../../src/formats/plain/format.js";
import { sourceOf } from "../../../src/formats/read.js";
import { marksRead, marksWanted, rewritten } from "../rst/reading.js";

const TEXTS = {
  "wrapped paragraphs": "One yes and\nanother yes.  Then yes.\n\n   An indented yes that\nruns on, yes.\n",
  "a text that is all indented": "   One yes\n   and yes\n\n   then yes\n",
  bullets: "* a yes\n  and yes\n  - yes\n\n 1. yes\n 2) yes\n\n    More of the yes.\n",
  titles: "A yes\n=====\n\n-------\nThe yes\n-------\n\n## A yes\n\nyes\n",
  "quoted code": "Use `no no`, `no no' or `no's no' for yes, <no no>, $(no no) and https://no.example/no yes.\n",
  "indented commands": "Build yes\n\n    tool no no\n\nand yes:\n\ttool no\n\nyes\n",
  prompts: "yes\n$ tool no\nThere is no such file.\n\nyes\n\nme@box:~$ no\n\ngit commit -m 'no no no no no'\n",
  "a sentence wrapped before a program's name": "You can use\ngit to fetch the yes and then\nyes.\n",
  "a list after a listing": "For yes, type:\n\n    make no\n\n  * a yes\n  * one more yes\n",
  "announced output": "Then yes prints:\n\n    There is no such file.\n\n    No more.\n\nyes\n",
  fences:
    "yes\n```\nno\n\nno\n```\nyes\n\nyes:\n\n------\nThere is no file.\n\nno\n------\n\n--8<--\nno\n-->8--\nyes\n",
  columns: "yes\n\nname    no no\nother\tno\n| no | no |\nno ........ 3\n",
  "pasted output": "yes\n\n2020-01-02 10:00:00 no\n\nValueError: there is no way\n\nmain.c:3:1: no\n",
  statements: 'yes\n\nsize = no\n\nprint("there is no way to do it");\n\n# no\n',
};

describe.each(["\n", "\r\n"])("with lines that end in %j", (lineEnd) => {
  it.each(Object.entries(TEXTS))("finds the prose in %s", (_, text) => {
    expect(marksRead(PLAIN, text.replaceAll("\n", lineEnd), "named")).toEqual(marksWanted(text));
  });
});

it("grows a title's underline", async () => {
  expect((await rewritten(PLAIN, "A lng way\n---------\n", { lng: "long" })).text).toBe("A long way\n----------\n");
});

it.each([
  ...["README", "Readme", "lib/INSTALL", "NEWS", "ChangeLog", "HACKING", "FAQ", "README.win32", "README.Debian"],
  ...["INSTALL-cloud", "README.txt", "data/README.txt", "docs/guide.txt", "docs/ref/constraints.txt"],
])("may read %s", (path) => {
  expect(PLAIN.dialectOf(path)).toBeDefined();
});

it.each([
  ...[
    "Makefile",
    "bin/install",
    "README.html",
    "README.py",
    "INSTALL.sh",
    "README.md.in",
    "NEWS.pdf",
    "CMakeLists.txt",
  ],
  ...[
    "robots.txt",
    "docs/requirements-dev.txt",
    "constraints.txt",
    "examples/input.txt",
    "notice.txt",
    "stop_words.txt",
    "build-log.txt",
    "data/reviews.txt",
    "AUTHORS.txt",
    "rfc1234.txt",
    "a.py.txt",
  ],
])("does not take %s", (path) => {
  expect(PLAIN.dialectOf(path)).toBeUndefined();
});

function outcome(text: string, dialect = ""): string {
  try {
    return PLAIN.read({ text }, dialect).format ?? "text";
  } catch (error) {
    if (error instanceof Unread) return error.reason;
    throw error;
  }
}

const SENTENCES = "The pump starts when the tank is low, and it\nstops when the tank is full.\n";

it.each([
  ["text", "sentences", `Pumps\n=====\n\n${SENTENCES}`],
  ["text", "a mention of a licence", `${SENTENCES}\nIt is under the MIT licence.\n`],
  ["rst", "a directive", ".. toctree::\n\n   pumps\n"],
  ["rst", "a role", "See :ref:`pumps`.\n"],
  ["rst", "a literal block", `${SENTENCES}\nStart it so::\n\n    pump\n`],
  ["licence", "a licence", `Copyright 2020 A. Person\n\nPermission is hereby\ngranted to all. ${SENTENCES}`],
  ["generated", "a notice", `# This file is generated. Do not edit.\n\n${SENTENCES}`],
  ["not-prose", "pinned packages", "# These are the packages that the pump needs to run.\npump==1.2\ntank>=3\n"],
  ["not-prose", "a word list", "pump\ntank\nthe\nvalve\n"],
  ["not-prose", "a log", "2020-01-02 10:00:00 The pump has started at last.\n".repeat(3)],
  ["not-prose", "a corpus", "The pump starts when the tank is low.\n".repeat(30)],
  ["not-prose", "labelled data", "1\tThe pump starts when the tank is low.\n".repeat(3)],
  ["not-prose", "mail", `From: a@example.org\nTo: b@example.org\nSubject: Pumps\n\n${SENTENCES}`],
  ["not-prose", "a signed text", `-----BEGIN PGP SIGNED MESSAGE-----\n\n${SENTENCES}`],
  ["not-prose", "a script", `#!/bin/sh\n\n${SENTENCES}`],
])("says %s of %s", (expected, _, text) => {
  expect(outcome(text)).toBe(expected);
});

it("asks for no sentences of a file that is named as a document", () => {
  expect([outcome("Pump driver\n", "named"), outcome("Pump driver\n")]).toEqual(["text", "not-prose"]);
});

it.each([
  "`",
  "`a'",
  "a ",
  " ",
  "\n",
  "<a",
  "{{",
  "a\n",
  "---\n",
  "---\na:\n",
  "```\n",
  "A: b\n",
  "* a\n",
  " a\n",
  "#",
  "a://",
  "a:",
  "$ a\n",
])("reads %j over and over in linear time", (piece) => {
  const started = process.cpuUsage();
  const text = `Text\n\n${piece.repeat(300_000 / piece.length)}`;
  for (const block of PLAIN.read({ text }, "named").blocks) block.syntax.mask(sourceOf(block), block.role);
  Array.from(text.matchAll(PLAIN.comment));
  expect(process.cpuUsage(started).user).toBeLessThan(3e6);
});
