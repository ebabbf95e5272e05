import { spliced } from "../text/splice.js";
import type { Change, Confirm } from "./excerpt.js";

/** Finding the few bad changes among many takes a parse for each halving. Past this, the rest are refused. */
const MOST_PARSES = 24;

/**
 * A last word by comparison. `skeletonOf` gives all of a text that is not prose, as its real parser sees it, or undefined
 * if that cannot read it.
 */
export function keepsSkeleton(text: string, skeletonOf: (text: string) => Promise<string | undefined>): Confirm {
  return async (changes) => {
    const original = await skeletonOf(text);
    const kept: Change[] = [];
    let parses = 0;
    const admit = async (more: readonly Change[]): Promise<void> => {
      if (original === undefined || parses++ >= MOST_PARSES) return;
      if ((await skeletonOf(spliced(text, [...kept, ...more]))) === original) kept.push(...more);
      else if (more.length > 1) {
        await admit(more.slice(0, more.length >> 1));
        await admit(more.slice(more.length >> 1));
      }
    };
    await admit(changes);
    const isKept = new Set(kept);
    return changes.map((change) => isKept.has(change));
  };
}
