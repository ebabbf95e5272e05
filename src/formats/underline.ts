import type { Range, Splice } from "../text/splice.js";
import type { Fit } from "./excerpt.js";
import { widthOf } from "./width.js";

/** By how many columns a splice makes its line longer. */
export const growthOf = (text: string, { start, end, after }: Splice): number =>
  widthOf(after) - widthOf(text.slice(start, end));

/** Adds marks to a line, or takes them, from a column on. A line that ends before that column has none to give. */
function resized(text: string, line: Range, column: number, growth: number): Splice[] {
  const start = line.start + column;
  if (growth < 0) return start - growth <= line.end ? [{ start, end: start - growth, after: "" }] : [];
  // After a mark, since what comes before the line may be another text's.
  const at = Math.min(start + 1, line.end);
  return [{ start: at, end: at, after: text.charAt(line.start).repeat(growth) }];
}

/**
 * Keeps the lines under and over a title as long as it needs. Each change takes or adds the marks beneath its own word,
 * so that two in one title never meet. `slack` is by how much those lines are longer than they must be.
 */
export function fitUnderlines(text: string, title: Range, lines: readonly Range[], slack: number): Fit {
  return (changes) => {
    const mostGrowth = changes.reduce((sum, change) => sum + Math.max(0, growthOf(text, change)), 0);
    return changes.map((change) => {
      const growth = growthOf(text, change);
      if (growth === 0 || (slack > 0 && (growth < 0 || mostGrowth <= slack))) return change;
      const needed = slack > 0 && growth === mostGrowth ? growth - slack : growth;
      const column = widthOf(text.slice(title.start, change.start));
      const also = lines.flatMap((line) => resized(text, line, column, needed));
      return { ...change, also: [...(change.also ?? []), ...also] };
    });
  };
}
