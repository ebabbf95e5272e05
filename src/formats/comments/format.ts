import type { Excerpt } from "../excerpt.js";
import { type Document, type Format, Unread } from "../format.js";
import { commentBlocks } from "./blocks.js";
import { type Language, languageNamed, languageOfPath } from "./languages.js";
import { COMPARED, DOCUMENTED, NAMES, namesAndStrings, STRINGS } from "./names.js";
import { saysGenerated } from "./prose/notices.js";
import { COMMENT_SYNTAX, MARKDOWN_IN_COMMENT, RST_IN_COMMENT } from "./prose/syntax.js";
import { excerptOf, type Run, runsOf } from "./runs.js";
import { scanned } from "./scan/scanner.js";
import { moduleNameOf } from "./used.js";

const MINIFIED = { leastLength: 2000, lineLength: 250 };
/** A notice comes before the code, or after little more than its imports. */
const HEADER = { runs: 6, code: 400 };
/** `.ts` is also the extension of Qt's translations and of video streams. */
const NOT_CODE = /^<\?xml|\0/;

function isMinified(text: string): boolean {
  if (text.length < MINIFIED.leastLength) return false;
  let at = 0;
  for (let lines = text.length / MINIFIED.lineLength; lines > 0; lines--) {
    at = text.indexOf("\n", at) + 1;
    if (at === 0) return true;
  }
  return false;
}

function headerOf(file: Excerpt, runs: readonly Run[]): string {
  let [header, code, at] = ["", 0, 0];
  for (const run of runs.slice(0, HEADER.runs)) {
    code += run.start - at;
    at = run.end;
    if (code <= HEADER.code) header += `${excerptOf(file, run).text}\n`;
  }
  return header;
}

function read(file: Excerpt, dialect: string): Document {
  const language = languageNamed(dialect) as Language;
  if (dialect !== "php" && NOT_CODE.test(file.text.slice(0, 1000))) throw new Unread("not-prose");
  if (isMinified(file.text)) throw new Unread("generated");
  const scanner = scanned(file.text, language.rules);
  const runs = runsOf(file.text, scanner.comments);
  if (saysGenerated(headerOf(file, runs))) throw new Unread("generated");
  return { blocks: [...namesAndStrings(file, scanner, language), ...commentBlocks(file, runs, language)] };
}

export const COMMENTS: Format = {
  name: "comments",
  label: "source",
  maxBytes: 1024 * 1024,
  syntaxes: [COMMENT_SYNTAX, MARKDOWN_IN_COMMENT, RST_IN_COMMENT, NAMES, STRINGS, COMPARED, DOCUMENTED],
  // Only a comment that starts like a directive, so that the marks in a string or an address hide none.
  comment:
    /(?<!["'`])(?:\/\*[*!]?(?=\s{0,20}[\w-]{1,30}:)([\s\S]{0,5000}?)(?:\*\/|(?=\/\*))|(?:\/\/[/!]?|#)(?=[ \t]{0,20}[\w-]{1,30}:)((?:(?! #| \/\/).){0,5000}))/g,
  dialectOf: (path) => languageOfPath(path)?.name,
  read,
  nameOf: moduleNameOf,
};
