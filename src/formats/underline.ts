import type { Range } from "../text/splice.js";
import type { Change, Fit } from "./excerpt.js";

const growthOf = ({ start, end, after }: Change): number => after.length - (end - start);

/**
 * Keeps the lines under and over a title as long as it needs. Each change takes or adds the marks beneath its own word,
 * so that two in one title never meet. `slack` is by how much those lines are longer than they must be.
 */
export function fitUnderlines(text: string, title: Range, lines: readonly Range[], slack: number): Fit {
  return (changes) => {
    const fits = slack > 0 && changes.reduce((sum, change) => sum + Math.max(0, growthOf(change)), 0) <= slack;
    return changes.map((change) => {
      const growth = growthOf(change);
      if (fits || growth === 0 || (slack > 0 && growth < 0)) return change;
      const also = lines.map((line) => {
        const start = Math.max(line.start, Math.min(line.start + change.start - title.start, line.end + growth - 1));
        const at = Math.min(start, line.end);
        const added = changes.length === 1 && slack > 0 ? growth - slack : growth;
        return { start: at, end: at - Math.min(0, added), after: text.charAt(line.start).repeat(Math.max(0, added)) };
      });
      return { ...change, also };
    });
  };
}
