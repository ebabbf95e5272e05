// Someone else's words must stay as they were written. An ordinary phrase in quotes is not among them, so each guard
// of this folder looks at what sets a hit off and then at what the sentence says of it.

import { type Around, around, spanAt } from "../../../text/shown.js";
import type { Winner } from "../guard.js";

export const REACH = 500;
const QUOTATION = /(?<![\w=])"(?=\S)[^"]+"|“[^“”]+”|«[^«»]+»|(?<![\w=])['‘](?=\S)(?:[^'’]|['’](?=[a-z]))+['’](?!\w)/g;

type Setting = "quotation" | "emphasis" | "link";

function quotation({ passage, hit }: Winner): Around | undefined {
  const { before, inside, after } = around(passage, hit, REACH);
  const near = before + inside + after;
  for (const { 0: found, index } of near.matchAll(QUOTATION)) {
    const end = index + found.length;
    if (index < before.length && end > before.length)
      return { before: near.slice(0, index), inside: found, after: near.slice(end) };
  }
  return undefined;
}

/** The stretch around the hit that the first of these sets off, with white space made plain. */
export function setOff(winner: Winner, ...settings: readonly Setting[]): Around | undefined {
  const plain = (part: string): string => part.replace(/\s+/g, " ");
  for (const setting of settings) {
    const span = setting === "quotation" ? undefined : spanAt(winner.passage, setting, winner.hit.start);
    const found = setting === "quotation" ? quotation(winner) : span && around(winner.passage, span, REACH);
    if (found) return { before: plain(found.before), inside: plain(found.inside), after: plain(found.after) };
  }
  return undefined;
}

/** Up to that many more words of the same clause, and then the end. */
export const within = (words: number): string => String.raw`(?:[,:]? [^\s.!?"“”]+){0,${words}}[,:]?[ (]*$`;
