// Passthroughs and monospace, in the order in which Asciidoctor finds them.

import { Filler, Mask } from "../../text/fillers.js";

const WORD = String.raw`\w\u00c0-\u1fff\u3040-\ud7ff`;
const pattern = (source: string): RegExp => new RegExp(source, "g");

/** An opening mark, and what closes it. Both are global. */
type Pair = readonly [opener: RegExp, closer: RegExp];

const PASSTHROUGH_MACRO = /\+\+\+?|\$\$|(?:pass|stem|latexmath|asciimath):[a-z,-]{0,80}\[/g;
const PLUSES: Pair = [pattern(String.raw`(?<![${WORD};:])\+(?=\S)`), pattern(String.raw`(?<=\S)\+(?![${WORD}])`)];
const QUOTES: readonly Pair[] = ['"', "'"].map((quote) => [
  pattern(String.raw`(?<![${WORD};:}\x60])${quote}\x60(?=[^\s\x60])`),
  pattern(String.raw`(?<=\S)\x60${quote}(?![${WORD}])`),
]);
const MONOSPACE: readonly Pair[] = [
  [/``/g, /``/g],
  [pattern(String.raw`(?<![${WORD};:"'\x60}])\x60(?=\S)`), pattern(String.raw`(?<=\S)\x60(?![${WORD}"'\x60])`)],
  // Backticks that Asciidoctor shows as they are were still meant for code, unless they make an apostrophe.
  [/`(?!')/g, /`|$/g],
];

function maskPairs(
  text: string,
  [opener, closer]: Pair,
  hide: (mask: Mask, start: number, end: number) => void,
): string {
  const mask = new Mask(text);
  for (opener.lastIndex = 0; ; opener.lastIndex = closer.lastIndex) {
    const start = opener.exec(text)?.index;
    closer.lastIndex = Math.min(text.length, opener.lastIndex + 1);
    if (start === undefined || !closer.test(text)) return mask.text;
    hide(mask, start, closer.lastIndex);
  }
}

const maskWhole = (text: string, pair: Pair): string => maskPairs(text, pair, (mask, ...range) => mask.hide(...range));

/** Curved quotes keep their quote marks. Around one word, they were more likely meant as code in straight ones. */
function maskQuotes(text: string, pair: Pair): string {
  return maskPairs(text, pair, (mask, start, end) => {
    if (!/\s/.test(text.slice(start, end))) mask.hide(start + 1, end - 1);
    else for (const at of [start + 1, end - 2]) mask.hide(at, at + 1, Filler.markup);
  });
}

/** After the first `]` that is not escaped, or else the end. */
export function afterBracket(text: string, from: number): number {
  let at = text.indexOf("]", from);
  while (at > 0 && text[at - 1] === "\\") at = text.indexOf("]", at + 1);
  return at < 0 ? text.length : at + 1;
}

function maskPassthroughs(text: string): string {
  const mask = new Mask(text);
  PASSTHROUGH_MACRO.lastIndex = 0;
  for (let found = PASSTHROUGH_MACRO.exec(text); found; found = PASSTHROUGH_MACRO.exec(text)) {
    const [opener, from] = [found[0], PASSTHROUGH_MACRO.lastIndex];
    const closer = [opener, opener.slice(0, 2)].find((mark) => !opener.endsWith("[") && text.includes(mark, from));
    const end = closer ? text.indexOf(closer, from) + closer.length : opener.endsWith("[") && afterBracket(text, from);
    if (end) PASSTHROUGH_MACRO.lastIndex = mask.hide(found.index, end);
  }
  return text.includes("+") ? maskWhole(mask.text, PLUSES) : mask.text;
}

export function maskLiterals(source: string): string {
  const text = maskPassthroughs(source);
  return text.includes("`") ? MONOSPACE.reduce(maskWhole, QUOTES.reduce(maskQuotes, text)) : text;
}
