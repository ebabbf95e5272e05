import { spliced } from "../text/splice.js";
import type { Change, Confirm } from "./excerpt.js";

/** Finding the few bad changes among many takes a parse for each halving. Past this, the rest are refused. */
const MOST_PARSES = 24;

/** A last word by comparison. `isAlike` says whether a changed text differs from this one in nothing but prose. */
export function staysAlike(text: string, isAlike: (changed: string) => Promise<boolean> | boolean): Confirm {
  return async (changes) => {
    const kept: Change[] = [];
    let parses = 0;
    const admit = async (more: readonly Change[]): Promise<void> => {
      if (parses++ >= MOST_PARSES) return;
      if (await isAlike(spliced(text, [...kept, ...more]))) kept.push(...more);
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

/** `skeletonOf` gives all of a text that is not prose, as its real parser sees it, or undefined if that cannot read it. */
export function keepsSkeleton(text: string, skeletonOf: (text: string) => Promise<string | undefined>): Confirm {
  return async (changes) => {
    const original = await skeletonOf(text);
    return staysAlike(
      text,
      async (changed) => original !== undefined && (await skeletonOf(changed)) === original,
    )(changes);
  };
}
