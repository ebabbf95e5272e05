import { diffWordsWithSpace } from "diff";
import { type Edit, flattened, spliceText } from "../../text/splice.js";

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
  const runOf = (edit: Edit): Run | undefined => runs.find(({ start, end }) => start <= edit.start && edit.end <= end);
  return edits.flatMap((edit) => {
    const run = runOf(edit);
    // Changes to markup fit the word only as long as both are as they were.
    if (!run || !isAnchored(from, edit, run) || edit.also?.some((each) => runOf(each) !== run)) return [];
    return moved(edit, (each) => ({ ...each, start: each.start + run.shift, end: each.end + run.shift }));
  });
}

/** The edit, and those that go with it, each as `move` gives it. */
function moved<T extends Edit>(edit: T, move: (each: Edit) => Edit): T {
  return { ...edit, ...move(edit), ...(edit.also && { also: edit.also.map(move) }) };
}

/** The edits that take these out again. None may overlap another. */
export function invertEdits<T extends Edit>(edits: readonly T[]): T[] {
  const starts = new Map<Edit, number>();
  let shift = 0;
  for (const edit of flattened<Edit>(edits)) {
    starts.set(edit, edit.start + shift);
    shift += edit.after.length - edit.before.length;
  }
  return edits.map((edit) =>
    moved(edit, (each) => {
      const start = starts.get(each) as number;
      return { start, end: start + each.after.length, before: each.after, after: each.before };
    }),
  );
}

/**
 * What became of our edits when someone turned `ours`, which has them all, into `text`. `inverses` take out those that
 * still stand; `undone` were put back as they were. The rest were rewritten.
 */
export function traceEdits<T extends Edit>(
  ours: string,
  text: string,
  edits: readonly T[],
): { inverses: T[]; undone: T[] } {
  const inverses = invertEdits(edits);
  if (text === ours) return { inverses, undone: [] };
  const numbered = edits.map((edit, at) => ({ ...edit, at }));
  // Asked first: where a fix only deletes, its result is part of the original as well, and proves nothing.
  const undone = new Set(carryEdits(spliceText(ours, inverses), text, numbered).map(({ at }) => at));
  return {
    inverses: carryEdits(
      ours,
      text,
      inverses.filter((_, at) => !undone.has(at)),
    ),
    undone: edits.filter((_, at) => undone.has(at)),
  };
}
