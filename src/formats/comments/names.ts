// What a file's code says, for the engine to weigh its comments against.

import { asCode, type Syntax } from "../../text/passage.js";
import { type Excerpt, ExcerptBuilder } from "../excerpt.js";
import type { Block } from "../format.js";
import type { Language } from "./languages.js";
import type { Scanner } from "./scan/scanner.js";
import { importedDocstrings, readsDocstrings } from "./used.js";

export const NAMES: Syntax = { holds: "names", mask: (source) => source, show: asCode };
export const STRINGS: Syntax = { holds: "strings", mask: (source) => source, show: asCode };
export const DOCUMENTED: Syntax = { holds: "documented", mask: (source) => source, show: asCode };
/** The strings of a file that reads docstrings. */
export const COMPARED: Syntax = { mask: (source) => source, show: asCode, searchesFor: (source) => source.split("\n") };

const IDENTIFIER = /\b[A-Za-z_]\w{2,79}\b/g;
/** Of all the languages: none is worth knowing as a name in another. */
const KEYWORDS = new Set(
  `abstract and assert async await begin bool boolean break byte case catch chan char class const constexpr continue crate
  def default defer define del delete done double dyn echo elif else elseif elsif end endif ensure enum esac except export
  extends extern fallthrough false False final finally float for foreach from fun func function global goto guard ifdef
  ifndef impl implements import include inline instanceof int interface internal lambda let long loop match module mut
  namespace new nil None nonlocal not null nullptr override package pass private protected pub public raise range readonly
  ref rescue return sealed self Self short signed sizeof static struct super switch synchronized template then this throw
  throws trait true True try type typedef typename typeof undefined union unless unsafe unsigned until use using val var
  virtual void volatile when where while with yield`.split(/\s+/),
);
const LINE_BREAKS = /(?:\s|\\[nrt]){2,}|[^\S ]|\\[nrt]/g;
const THREE_WORDS = /(?:^| )[("']?[a-z].*? [a-z].*? [a-z]/i;
/** A colour is none. */
const FRAGMENT = /#(?![\da-f]{3,8}\b)[a-z][\w-]{2}/i;
/** What is longer is data. */
const LONGEST_STRING = 500;

function namesIn({ text, code }: Scanner, pattern: RegExp): string {
  const names = new Set(
    code
      .map(({ start, end }) => text.slice(start, end))
      .join(" ")
      .match(pattern),
  );
  return [...names].filter((name) => name.length >= 3 && !KEYWORDS.has(name)).join(" ");
}

function stringsIn({ text, strings }: Scanner): string {
  const kept = new Set<string>();
  for (const { start, end } of strings) {
    if (end - start < 4 || end - start > LONGEST_STRING) continue;
    const written = text.slice(start, end);
    if (!written.includes(" ") && !written.includes("#")) continue;
    const string = written.replace(LINE_BREAKS, " ").trim();
    if (FRAGMENT.test(string) || THREE_WORDS.test(string)) kept.add(string);
  }
  return [...kept].join("\n");
}

function comparedIn({ text, strings }: Scanner): string {
  const short = strings.filter(({ start, end }) => end - start <= LONGEST_STRING);
  return [...new Set(short.map(({ start, end }) => text.slice(start, end).replace(LINE_BREAKS, " ")))].join("\n");
}

function blockOf(file: Excerpt, syntax: Syntax, source: string): Block[] {
  if (source === "") return [];
  const builder = new ExcerptBuilder(file);
  builder.put(source);
  return [{ role: "code", syntax, excerpt: builder.build(), start: 0, end: source.length }];
}

export function namesAndStrings(file: Excerpt, scanner: Scanner, { names = IDENTIFIER }: Language): Block[] {
  return [
    ...blockOf(file, NAMES, namesIn(scanner, names)),
    ...blockOf(file, STRINGS, stringsIn(scanner)),
    ...(readsDocstrings(scanner.text)
      ? [
          ...blockOf(file, COMPARED, comparedIn(scanner)),
          ...blockOf(file, DOCUMENTED, importedDocstrings(scanner.text).join(" ")),
        ]
      : []),
  ];
}
