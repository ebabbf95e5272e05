import type { Edit } from "../text/splice.js";

const TAB_WIDTH = 4;

/** For each edit of a text, whether it helps to push its line past the limit. A line that is past it already may grow. */
export function pushesPast(limit: number, text: string, edits: readonly (Edit | undefined)[]): boolean[] {
  if (limit === Infinity) return [];
  const growthOf = (edit: Edit | undefined): number => (edit ? Math.max(0, edit.after.length - edit.before.length) : 0);
  const starts = edits.map((edit) => text.lastIndexOf("\n", (edit?.start ?? 0) - 1) + 1);
  const growths = new Map<number, number>();
  for (const [at, start] of starts.entries()) growths.set(start, (growths.get(start) ?? 0) + growthOf(edits[at]));
  return starts.map((start, at) => {
    const [line = ""] = text.slice(start, start + 2 * limit + 2).split(/\r?\n/, 1);
    // Tools differ on a tab: to some it is one column.
    const widths = [1, TAB_WIDTH].map((tab) => [...line.replaceAll("\t", " ".repeat(tab))].length);
    return (
      growthOf(edits[at]) > 0 &&
      widths.some((width) => width <= limit && width + (growths.get(start) as number) > limit)
    );
  });
}
