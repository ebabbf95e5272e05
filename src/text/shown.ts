// A passage as its reader sees it: no markup, code between backticks, and a bar between two cells.

import { Filler } from "./fillers.js";
import type { Passage } from "./passage.js";
import type { Range } from "./splice.js";

/** A stretch of a passage, and the text on each side of it. */
export interface Around {
  before: string;
  inside: string;
  after: string;
}

type Masked = Pick<Passage, "syntax" | "source" | "text">;

const FILLED = new RegExp(`([${Object.values(Filler).join("")}])\\1*`, "g");
const LINE_BREAK = /[ \t]{0,40}\r?\n[ \t]*/g;
/** No reader needs more of one piece of code. */
const LONGEST_HIDDEN = 2000;
/** How many characters of markup one of prose may have beside it. */
const MARKUP_SHARE = 4;

function shownRun({ syntax, source }: Masked, filler: string, start: number, end: number): string {
  if (filler === Filler.opaque || filler === Filler.sign)
    return syntax.show(source.slice(start, Math.min(end, start + LONGEST_HIDDEN)));
  return filler === Filler.cell ? "|" : filler === Filler.boundary ? " " : "";
}

/** Where the run of one filler that an offset cuts starts or ends. */
function outsideRun(text: string, offset: number, step: 1 | -1): number {
  const filler = text.charAt(offset);
  let at = offset;
  while (filler < "\t" && at > 0 && at < text.length && text[at] === filler && text[at - 1] === filler) at += step;
  return at;
}

/** Lines stay apart, without their indent. */
export function shownText(passage: Masked, from = 0, to = passage.text.length): string {
  const { text } = passage;
  const [start, end] = [outsideRun(text, from, -1), outsideRun(text, to, 1)];
  const show = (run: string, filler: string, at: number): string =>
    shownRun(passage, filler, start + at, start + at + run.length);
  const filled = text.slice(start, end).replace(FILLED, show);
  const shown = filled.includes("\n") ? filled.replace(LINE_BREAK, "\n") : filled;
  return passage.syntax.unescape?.(shown) ?? shown;
}

/** How much of a passage is looked at on each side of a stretch, markup included. */
const FARTHEST = 1000;
/** A dozen guards ask about each hit in turn. */
let last: (Range & Around & { passage: Masked }) | undefined;

/** With up to `reach` characters on each side. */
export function around(passage: Masked, { start, end }: Range, reach: number): Around {
  if (last?.passage !== passage || last.start !== start || last.end !== end) {
    const before = shownText(passage, Math.max(0, start - FARTHEST), start);
    const after = shownText(passage, end, Math.min(passage.text.length, end + FARTHEST));
    last = { passage, start, end, before, inside: shownText(passage, start, end), after };
  }
  return { before: last.before.slice(-reach), inside: last.inside, after: last.after.slice(0, reach) };
}

const { emphasis, linkStart, linkEnd } = Filler;
const SPANS = {
  emphasis: new RegExp(
    String.raw`(?<![\w${emphasis}])${emphasis}+(?=[^\s${emphasis}])[^${emphasis}]+${emphasis}+(?!\w)`,
    "g",
  ),
  link: new RegExp(`${linkStart}+[^${linkStart}${linkEnd}]+${linkEnd}+`, "g"),
};
const SPAN_REACH = 500;

/** The emphasis or the link that holds an offset, with its markup. */
export function spanAt({ text }: Masked, kind: keyof typeof SPANS, offset: number): Range | undefined {
  const from = Math.max(0, offset - SPAN_REACH);
  for (const { 0: span, index } of text.slice(from, offset + SPAN_REACH).matchAll(SPANS[kind])) {
    const [start, end] = [from + index, from + index + span.length];
    if (start < offset && offset < end) return { start, end };
  }
  return undefined;
}

/** The text of each cell of a row. */
export function cellsOf(passage: Masked): string[] {
  const cells = passage.text.matchAll(new RegExp(`[^${Filler.cell}]+`, "g"));
  return Array.from(cells, ({ 0: cell, index }) => shownText(passage, index, index + cell.length).trim());
}

const SENTENCE_REACH = 160;

/** Cuts the text on each side of a word down to its sentence. `isCut` says whether a side goes on further. */
export function withinSentence(
  { before, after }: Omit<Around, "inside">,
  isCut: { before: boolean; after: boolean },
): Omit<Around, "inside"> {
  const start = /^.*(?:[.!?]\s+(?=[A-Z]|$)|\n\s*\n)/s.exec(before)?.[0].length;
  const end = /[.!?](?=\s+[A-Z]|\s*$)|(?=\n\s*\n)/.exec(after);
  const lead = start ? before.slice(start) : isCut.before ? before.replace(/^\S*\s/, "… ") : before;
  const trail = end ? after.slice(0, end.index + end[0].length) : isCut.after ? after.replace(/\s\S*$/, " …") : after;
  return { before: lead.replace(/^[\udc00-\udfff]/, ""), after: trail.replace(/[\ud800-\udbff]$/, "") };
}

/** The rest of a range's sentence, on one line. In a table, that is within its own cell. */
export function sentenceAround(passage: Masked, { start, end }: Range): Omit<Around, "inside"> {
  const { text } = passage;
  const far = MARKUP_SHARE * SENTENCE_REACH;
  const [lead, trail] = [text.slice(Math.max(0, start - far), start), text.slice(end, end + far)];
  const [from, to] = [
    start - (lead.split(Filler.cell).at(-1)?.length ?? 0),
    end + (trail.split(Filler.cell, 1)[0]?.length ?? 0),
  ];
  const [before, after] = [shownText(passage, from, start), shownText(passage, end, to)];
  const kept = withinSentence(
    { before: before.slice(-SENTENCE_REACH), after: after.slice(0, SENTENCE_REACH) },
    {
      before: before.length > SENTENCE_REACH || start - from === far,
      after: after.length > SENTENCE_REACH || to - end === far,
    },
  );
  // A cut may leave half of a piece of code.
  const isHalved = (side: string): boolean => side.split("`").length % 2 === 0;
  return {
    before: (isHalved(kept.before) ? kept.before.replace("`", "") : kept.before).replace(/\s+/g, " ").trimStart(),
    after: (isHalved(kept.after) ? kept.after.replace(/`(?=[^`]*$)/, "") : kept.after).replace(/\s+/g, " ").trimEnd(),
  };
}
