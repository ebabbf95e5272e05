// The structure of a document, as docutils reads it. Each reader is given a construct's first line, and gives the line
// after its last, or undefined if no such construct starts there.

import { announcesCode, isCodeLine, LISTS_EXCEPTIONS } from "../unmarked-code.js";
import { readDirective } from "./directive.js";
import * as Marker from "./markers.js";
import { type Container, inside, type Page } from "./page.js";
import { readTable } from "./table.js";
import { readTitle } from "./title.js";

type Reader = (page: Page, at: number, to: number, container: Container) => number | undefined;

const MAY_BE_MARKED = /^(?:[^a-zA-Z]|[a-zA-Z]{1,9}[.)](?:\s|$))/;
const ANNOUNCES_LITERAL = /(?<!\\)::$/;
const ATTRIBUTION = /^(?:---?|—) ?[A-Z]/;
/** A lone name, or one with a classifier, as in "size : int". */
const NAMING_TERM = /^\S+$| : /;

const endOfItem = (page: Page, at: number, to: number): number => page.endOfIndented(at + 1, to, page.at(at).indent);

const readListItem: Reader = (page, at, to, container) => {
  const line = page.textOf(at);
  const bullet = Marker.BULLET.exec(line);
  const marker = (bullet ?? Marker.ENUMERATOR.exec(line))?.[0];
  const { indent } = page.at(at);
  if (!marker) return undefined;
  const runsOn = at + 1 < to && page.at(at + 1).indent === indent;
  if (!bullet && runsOn && !Marker.ENUMERATOR.test(page.textOf(at + 1))) return undefined;
  page.strip(at, marker.length);
  const end = page.endOfIndented(at + 1, to, page.isBlank(at) ? indent : page.at(at).indent - 1);
  readBody(page, at, end, inside(container));
  return end;
};

/** A field, a command's option or a footnote: a name, and then what is said of it. */
const readNamedItem: Reader = (page, at, to, container) => {
  const line = page.textOf(at);
  const marker = Marker.FIELD.exec(line) ?? Marker.OPTION.exec(line) ?? Marker.FOOTNOTE.exec(line);
  if (!marker) return undefined;
  const end = endOfItem(page, at, to);
  if (marker[1] && Marker.DATA_FIELD.test(marker[1])) return page.addCode(at, end);
  page.takeMarker(at, end, marker[0].length);
  const isOneWord = !/\s/.test(page.textOf(at)) && page.nextFilled(at + 1, end) === end;
  if (isOneWord) return page.addCode(at, end);
  readBody(page, at, end, inside(container));
  return end;
};

/** A directive, or else a comment, a target, a citation or a substitution. */
const readExplicit: Reader = (page, at, to, container) => {
  const line = page.textOf(at);
  if (!Marker.EXPLICIT.test(line)) return undefined;
  if (line === ".." && page.isBlank(at + 1)) return at + 1;
  const end = endOfItem(page, at, to);
  return readDirective(page, at, end, container, readBody) ? end : page.addCode(at, end);
};

const readLineOfBlock: Reader = (page, at, to, container) => {
  const marker = Marker.LINE_OF_BLOCK.exec(page.textOf(at))?.[0];
  if (!marker) return undefined;
  const { indent } = page.at(at);
  const end = page.find(at + 1, to, (number) => page.isBlank(number) || page.at(number).indent <= indent);
  page.strip(at, marker.length);
  page.add(isCodeLine(page.textOf(at)) ? "code" : container.role, page.rangeOf(at, end), container.depth);
  return end;
};

/** A doctest, or one of Markdown's fenced blocks, which mean code here too. */
const readListing: Reader = (page, at, to) => {
  const line = page.textOf(at);
  if (Marker.DOCTEST.test(line)) return page.addCode(at, page.nextBlank(at, to));
  if (!/^```[\w+#-]*$/.test(line)) return undefined;
  const closer = page.find(at + 1, to, (number) => page.textOf(number).startsWith("```"));
  return closer < to ? page.addCode(at, closer + 1) : undefined;
};

const MARKED: readonly Reader[] = [
  readListItem,
  readNamedItem,
  readExplicit,
  readLineOfBlock,
  (page, at, to, container) => readTable(page, at, to, container, readBody),
];

/** What follows "::". If that is not indented, it is quoted, or was meant as code all the same. */
function readLiteral(page: Page, from: number, to: number, indent: number): number {
  const first = page.nextFilled(from, to);
  const isIndented = page.at(first).indent > indent;
  return page.addCode(first, page.endOfIndented(isIndented ? first : page.nextBlank(first, to), to, indent));
}

function readParagraph(page: Page, at: number, to: number, container: Container): number {
  const { indent } = page.at(at);
  const end = page.find(at + 1, to, (number) => page.at(number).indent !== indent);
  const last = page.textOf(end - 1);
  const announces = last.endsWith("::") && ANNOUNCES_LITERAL.test(last.slice(-3));
  const isTerm = !announces && end < to && !page.isBlank(end) && (end === at + 1 || container.isGlossary);
  if (container.isGlossary) {
    for (let term = at; term < end; term++) page.add("heading", page.at(term), container.depth);
  } else {
    const isCode =
      (isTerm && NAMING_TERM.test(last)) ||
      last.startsWith("$ ") ||
      ((container.mayBeCode || isTerm) &&
        !container.listsExceptions &&
        (ATTRIBUTION.test(last) || page.find(at, end, (number) => isCodeLine(page.textOf(number))) < end));
    const range = { start: page.at(at).start, end: page.at(end - 1).lineEnd };
    page.add(isCode ? "code" : container.role, range, isTerm ? -container.depth : container.depth);
  }
  return announces ? readLiteral(page, end, to, indent) : end;
}

function readConstruct(page: Page, at: number, to: number, container: Container): number {
  const isMarked = MAY_BE_MARKED.test(page.textOf(at));
  for (const read of isMarked ? MARKED : []) {
    const end = read(page, at, to, container);
    if (end !== undefined) return end;
  }
  const isDoctest = isMarked && Marker.DOCTEST.test(page.textOf(at));
  return (
    (isDoctest ? undefined : readTitle(page, at, to)) ??
    (isMarked ? readListing(page, at, to, container) : undefined) ??
    readParagraph(page, at, to, container)
  );
}

/** A block quote, or a term's definition. */
function readIndented(page: Page, at: number, to: number, container: Container): number {
  const isOutput = page.isBlank(at - 1) && announcesCode(page.textOf(at - 2)) && !MAY_BE_MARKED.test(page.textOf(at));
  if (isOutput) return page.addCode(at, to);
  const listsExceptions = LISTS_EXCEPTIONS.test(page.textOf(at - 1));
  readBody(page, at, to, inside(container, { mayBeCode: true, listsExceptions }));
  return to;
}

export function readBody(page: Page, from: number, to: number, container: Container): void {
  const indent = page.leastIndent(from, to);
  for (let at = page.nextFilled(from, to); at < to; at = page.nextFilled(at, to)) {
    at =
      page.at(at).indent === indent
        ? readConstruct(page, at, to, container)
        : readIndented(page, at, page.endOfIndented(at, to, indent), container);
  }
}
