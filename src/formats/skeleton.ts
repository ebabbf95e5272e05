import { Filler } from "../text/fillers.js";
import type { Block } from "./format.js";

const FILLED = new RegExp(`[${Object.values(Filler).join("")}]+`, "g");

/** All of some blocks that is not prose, for a format whose own reader has the last word. */
export function skeletonOf(blocks: readonly Block[]): string {
  const parts = blocks.map(({ role, syntax, excerpt, start, end }) => {
    const source = excerpt.text.slice(start, end);
    if (role === "code") return source;
    const runs = syntax.mask(source, role).matchAll(FILLED);
    return [role, ...Array.from(runs, ({ 0: run, index }) => source.slice(index, index + run.length))];
  });
  return JSON.stringify(parts);
}
