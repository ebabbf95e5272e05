import { Filler } from "../../text/fillers.js";
import type { RstBlock } from "./page.js";

const FILLED = new RegExp(`[${Object.values(Filler).join("")}]+`, "g");

const sourceOf = ({ excerpt, start, end }: RstBlock): string => excerpt.text.slice(start, end);

function markupOf(block: RstBlock): string {
  const source = sourceOf(block);
  const runs = block.syntax.mask(source, block.role).matchAll(FILLED);
  return JSON.stringify(Array.from(runs, ({ 0: run, index }) => source.slice(index, index + run.length)));
}

function isAlike(one: RstBlock, other: RstBlock): boolean {
  if (one.role !== other.role || one.shape !== other.shape) return false;
  return sourceOf(one) === sourceOf(other) || (one.role !== "code" && markupOf(one) === markupOf(other));
}

/** Whether two readings of a page differ in nothing but prose. */
export function areAlike(ones: readonly RstBlock[], others: readonly RstBlock[]): boolean {
  return ones.length === others.length && ones.every((one, at) => isAlike(one, others[at] as RstBlock));
}
