// Asciidoctor takes longer over a file than all the rest of a scan, so it is shown only the stretches that change.

import type { Range, Splice } from "../../text/splice.js";
import type { Change, Confirm } from "../excerpt.js";
import { keepsSkeleton } from "../last-word.js";
import type { Leaf, Outline } from "./outline.js";
import { skeletonOf } from "./skeleton.js";

/** Its patterns take cubic time on brackets, and it makes as many cells and columns as a number tells it to. */
const [LONGEST_STRETCH, MOST_BRACKETS] = [8000, 200];
const MAY_MULTIPLY =
  /^:|\{(?:set|counter)|cols\s*=.{0,500}(?:(?:\d *){3}|\{)|\d\*\S{0,4}[|!]|\d{3}\.?\d{0,20}\+|separator\s*=/m;
/** Ends any list, and takes no attributes from the stretch before it. */
const BETWEEN = "\n\nText.\n\n'''\n\n";
const WORDS = /^[\p{L}'’ -]*$/u;
const PLAIN_MARKUP = /(?<![^\s(])`[^\s`+$][^`+$]{0,200}(?<=\S)`(?=[\s.,;)])|\(\(\([^()`+$]{0,300}\)\)\)/g;
const MARKUP = /[`+$[{<\\]|\(\(|:\S|^[~^=-]{2}/m;

/** The last of a sorted list that starts at or before an offset. */
function lastFrom<T>(sorted: readonly T[], startOf: (each: T) => number, offset: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (startOf(sorted[middle] as T) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function isAffordable(text: string, { start, end }: Range): boolean {
  if (end - start > LONGEST_STRETCH) return false;
  const stretch = text.slice(start, end);
  return stretch.split(/[[<]/).length <= MOST_BRACKETS && !MAY_MULTIPLY.test(stretch);
}

/** Words for words, amid a paragraph that stands alone and has only the plainest markup before them. */
function isPlain(text: string, stretch: Range, leaf: Leaf, { start, end }: Change): boolean {
  if (leaf.role !== "paragraph" || leaf.start !== stretch.start || stretch.end - stretch.start > LONGEST_STRETCH)
    return false;
  const [before, after] = [text.slice(leaf.start, start), text.slice(end, leaf.end)];
  const standsAlone = text.slice(leaf.end, stretch.end).trim() === "" && !/\n[~^=+-]/.test(after);
  return (
    standsAlone &&
    /\S $/.test(before) &&
    /^[.,;!?)]?(?:\s|$)/.test(after) &&
    !MARKUP.test(before.replace(PLAIN_MARKUP, ""))
  );
}

export function lastWordOn(text: string, { leaves, freshStarts }: Outline): Confirm {
  /** What Asciidoctor must be shown for a change, or else the answer. */
  const toShow = (change: Change): Range | boolean => {
    const leaf = leaves[lastFrom(leaves, ({ start }) => start, change.start)] as Leaf;
    const at = lastFrom(freshStarts, (start) => start, change.start);
    const stretch = { start: freshStarts[at] as number, end: freshStarts[at + 1] ?? text.length };
    const isOfWords = WORDS.test(text.slice(change.start, change.end) + change.after);
    if (isOfWords && isPlain(text, stretch, leaf, change)) return true;
    if (isAffordable(text, stretch)) return stretch;
    // Out of its place, a block cannot show what a mark would do to a table or to a line.
    return isOfWords && isAffordable(text, leaf) && leaf;
  };
  return async (changes) => {
    let shown = "";
    const shifts = new Map<string, number>();
    const asked = changes.map((change): Change | boolean => {
      const range = toShow(change);
      if (typeof range === "boolean") return range;
      const key = `${range.start} ${range.end}`;
      if (!shifts.has(key)) {
        // Without this, an indented line or a leading mark would make another kind of block of it.
        if ("role" in range) shown += "[normal]\nText ";
        shifts.set(key, shown.length - range.start);
        shown += text.slice(range.start, range.end) + BETWEEN;
      }
      const shift = shifts.get(key) as number;
      const moved = ({ start, end, after }: Splice): Splice => ({ start: start + shift, end: end + shift, after });
      return { ...moved(change), also: change.also?.filter(({ end }) => end <= range.end).map(moved) };
    });
    const questions = asked.filter((each) => typeof each !== "boolean");
    const answers = (questions.length > 0 ? await keepsSkeleton(shown, skeletonOf)(questions) : []).values();
    return asked.map((each) => (typeof each === "boolean" ? each : answers.next().value === true));
  };
}
