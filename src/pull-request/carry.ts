import { diffWordsWithSpace } from "diff";
import { spliceText } from "../proofread/apply.js";
import type { Edit } from "../proofread/finding.js";

/** Texts that differ in more words than this are not compared, since the time grows with its square. */
const MAX_DIFFERENCE = 4000;

interface Run {
  start: number;
  end: number;
  shift: number;
}

function unchangedRuns(from: string, to: string): Run[] {
  const runs: Run[] = [];
  let start = 0;
  let shift = 0;
  for (const { value, added, removed } of diffWordsWithSpace(from, to, { maxEditLength: MAX_DIFFERENCE }) ?? []) {
    if (added) shift += value.length;
    else if (removed) shift -= value.length;
    else runs.push({ start, end: start + value.length, shift });
    if (!added) start += value.length;
  }
  return runs;
}

/** A lone common word in a rewritten sentence is a coincidence. A neighbour or the whole line must be unchanged too. */
function isAnchored(text: string, edit: Edit, run: Run): boolean {
  const before = text.slice(run.start, edit.start);
  const after = text.slice(edit.end, run.end);
  const isWholeLine = (run.start === 0 || before.includes("\n")) && (run.end === text.length || after.includes("\n"));
  return isWholeLine || /[\p{L}\p{N}]/u.test(before) || /[\p{L}\p{N}]/u.test(after);
}

/** Moves edits that were made for one text onto another version of it, leaving out those whose place has changed. */
export function carryEdits<T extends Edit>(from: string, to: string, edits: readonly T[]): T[] {
  if (from === to || edits.length === 0) return [...edits];
  const runs = unchangedRuns(from, to);
  return edits.flatMap((edit) => {
    const run = runs.find(({ start, end }) => start <= edit.start && edit.end <= end);
    return run && isAnchored(from, edit, run)
      ? { ...edit, start: edit.start + run.shift, end: edit.end + run.shift }
      : [];
  });
}

/** Of edits made for `original`, those that `text` has in it, each turned into the edit that takes it out again. */
export function findApplied<T extends Edit>(original: string, text: string, edits: readonly T[]): T[] {
  if (edits.length === 0) return [];
  let shift = 0;
  const inverses = edits
    .toSorted((a, b) => a.start - b.start)
    .map((edit) => {
      const start = edit.start + shift;
      shift += edit.after.length - edit.before.length;
      return { ...edit, start, end: start + edit.after.length, before: edit.after, after: edit.before };
    });
  // Where a fix only deletes, its result is part of the original as well, and proves nothing.
  const absent = new Set(
    carryEdits(
      original,
      text,
      edits.toSorted((a, b) => a.start - b.start).map((edit, at) => ({ ...edit, at })),
    ).map(({ at }) => at),
  );
  return carryEdits(
    spliceText(original, edits),
    text,
    inverses.filter((_, at) => !absent.has(at)),
  );
}
