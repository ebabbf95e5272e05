// The stretches of a comment that are code from their first line on, whatever they look like.

import { isEnglish } from "./code-line.js";
import { STARTS_SETTINGS } from "./directives.js";
import type { Tag } from "./tags.js";

export interface Line {
  /** Without its indent. */
  text: string;
  indent: number;
}

/** Asked of each further line in turn: whether the stretch takes it too. */
export type Verbatim = (line: Line) => boolean;

/** Up to and with the line that closes it. */
function through(closes: (text: string) => boolean): Verbatim {
  let isClosed = false;
  return ({ text }) => {
    if (isClosed) return false;
    isClosed = closes(text);
    return true;
  };
}

export const untilBlank: Verbatim = ({ text }) => text !== "";

export function deeperThan(indent: number): Verbatim {
  return (line) => line.text === "" || line.indent > indent;
}

export const noMore: Verbatim = () => false;

const GOES_ON = /[([{,\\=+|&]$/;
const NO_SENTENCE = /^[a-z_].*[^.?!]$/;

/** What is indented under a line of code, and what follows it without being English: its end, or more statements. */
export function restOfStatement({ text, indent }: Line, language: string): Verbatim {
  let last = text;
  return (next) => {
    const isUnder = next.indent > indent + 1 || (last.endsWith(":") && next.text.startsWith("- "));
    const isPart =
      next.text !== "" && (isUnder || ((GOES_ON.test(last) || NO_SENTENCE.test(next.text)) && !isEnglish(next.text)));
    if (!isUnder) last = next.text;
    return isPart && !verbatimFrom(next, language);
  };
}

/** Undefined if the tag has a description. Another's arguments may go on to the next tag. */
export function restOfTag(text: string, { textStart }: Tag): Verbatim | undefined {
  if (textStart !== undefined) return undefined;
  return /^@[a-z]+$/.test(text) ? noMore : (next) => next.text !== "" && !/^[@\\]/.test(next.text);
}

const MAY_OPEN = /^[^A-Za-z]|<|\{@|[@\\]code|"""|'''|^(?:In |irb|Output|Prints)/;
/** Go's tests compare the rest of the comment with what an example prints. */
const OUTPUT = /^(?:unordered )?output:/i;
const FENCE = /^(?:[-*] +)?(`{3,}(?!.*`)|~~~(?=\w*$))/;
const ELEMENT = /<(pre|code|script|style|samp|xmp)(?![\w-])[^<>]{0,200}>(?!.*<\/\1)/i;
const COMMAND = /(?:^|\s)[@\\](code|verbatim|dot|msc|startuml|f\[)(?![a-z])(?!.*[@\\]end)/;
const INLINE_TAG = /(?:^|[>:] ?)\{@(?:code|snippet|literal)(?:$| *:| [^}]*\{$)/;
const PROMPT = /^(?:>>>(?: |$)|[$%] [a-z./]|In \[\d*\]:|irb\b.{0,20}>|>> |(?:Output|Prints):$)/;
const OPEN_STRING = /(?:=|\(|^)\s?[a-z]{0,2}("""|''')(?!.*\1)|<<[-~]?["']?([A-Z_]{2,40})\b/;

const count = (text: string, mark: string): number => text.split(mark).length - 1;

/** The stretch that a line opens, if any. */
export function verbatimFrom({ text, indent }: Line, language: string): Verbatim | undefined {
  if (STARTS_SETTINGS.test(text) || (language === "go" && OUTPUT.test(text))) return () => true;
  if (!MAY_OPEN.test(text)) return undefined;
  if (PROMPT.test(text)) return untilBlank;
  // Python's inline script metadata.
  if (/^\/\/\/ [\w-]+$/.test(text)) return through((next) => next === "///");
  if (/^[@\\]examples?\b/.test(text)) return (line) => line.indent > indent || !/^@[a-z]+(?:\s|$)/.test(line.text);
  const fence = FENCE.exec(text)?.[1];
  if (fence) return through((next) => next.startsWith(fence));
  const element = ELEMENT.exec(text)?.[1]?.toLowerCase();
  if (element) return through((next) => next.toLowerCase().includes(`</${element}`));
  if (COMMAND.test(text)) return through((next) => /[@\\](?:end|f\])/.test(next));
  if (INLINE_TAG.test(text)) {
    let open = count(text, "{") - count(text, "}");
    return through((next) => {
      open += count(next, "{") - count(next, "}");
      return open <= 0;
    });
  }
  const [, quotes, name] = OPEN_STRING.exec(text) ?? [];
  const closer = quotes ?? name;
  return closer ? through((next) => next.includes(closer)) : undefined;
}
