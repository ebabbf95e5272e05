import { type Directive, directiveNamed, PROSE_OPTION } from "./directives.js";
import { DIRECTIVE, FIELD } from "./markers.js";
import { type Container, inside, type Page, type ReadBody } from "./page.js";

function readOptions(page: Page, from: number, to: number): void {
  for (let at = from; at < to; ) {
    const end = page.endOfIndented(at + 1, to, page.at(at).indent);
    const [marker = "", name = ""] = FIELD.exec(page.textOf(at)) ?? [];
    const isProse = PROSE_OPTION.test(name);
    if (isProse) page.strip(at, marker.length);
    const range = page.rangeOf(at, end);
    // A caption of one word is most often a file's name.
    const hasWords = isProse && /\S\s+\S/.test(page.text.slice(range?.start ?? 0, range?.end ?? 0));
    page.add(hasWords ? "label" : "code", range);
    at = end;
  }
}

/** An entry of a table of contents is a page's name, or a title and then that name in angle brackets. */
function readEntries(page: Page, from: number, to: number): void {
  for (let at = from; at < to; at++) {
    const [{ start }, text] = [page.at(at), page.textOf(at)];
    const titleLength = Math.max(0, text.search(/ <[^<>]+>\s*$/));
    if (titleLength > 0) page.add("label", { start, end: start + titleLength });
    page.strip(at, titleLength);
    page.addCode(at, at + 1);
  }
}

function containerFor({ body }: Directive, outer: Container): Container {
  return inside(outer, body === "cells" ? { role: "cell" } : { isGlossary: body === "glossary" });
}

/** Reads the directive that fills these lines. False if there is none that is known. */
export function readDirective(page: Page, at: number, to: number, outer: Container, readBody: ReadBody): boolean {
  const [marker = "", name = ""] = DIRECTIVE.exec(page.textOf(at)) ?? [];
  const directive = directiveNamed(name);
  if (!directive) return false;
  const { argument, body } = directive;
  const firstWord = /^\S*\s*/.exec(page.textOf(at).slice(marker.length))?.[0] ?? "";
  page.takeMarker(at, to, marker.length + (argument === "version" ? firstWord.length : 0));
  const headEnd = page.nextBlank(at + 1, to);
  const options = page.find(at, headEnd, (number) => FIELD.test(page.textOf(number)));
  const container = containerFor(directive, outer);
  const startsBody = argument === "body" || argument === "version";
  if (startsBody && options === headEnd) {
    readBody(page, at, to, container);
    return true;
  }
  if (startsBody) readBody(page, at, options, container);
  else page.add(argument === "title" ? "label" : "code", page.rangeOf(at, options));
  readOptions(page, options, headEnd);
  if (body === "entries") {
    readEntries(page, headEnd, to);
    return true;
  }
  if (body !== "code" && !(options > at && page.textOf(options - 1).endsWith("::"))) {
    readBody(page, headEnd, to, container);
    return true;
  }
  const block = page.add("code", page.rangeOf(headEnd, to));
  const language = argument === "language" && firstWord.trim();
  if (block && language) {
    const start = page.text.lastIndexOf("\n", block.start) + 1;
    block.start = start;
    block.listing = { language, start, end: block.end };
  }
  return true;
}
