import type { Commit, Objects } from "./objects.js";

/** The commit and all before it, each after its parents. */
function ancestry(objects: Objects, tip: string, seen = new Set<string>()): Set<string> {
  if (seen.has(tip)) return seen;
  for (const parent of objects.commit(tip).parents) ancestry(objects, parent, seen);
  return seen.add(tip);
}

export function contains(objects: Objects, tip: string, commit: string): boolean {
  return ancestry(objects, tip).has(commit);
}

export function mergeBase(objects: Objects, a: string, b: string): string | undefined {
  const ofA = ancestry(objects, a);
  return [...ancestry(objects, b)].findLast((id) => ofA.has(id));
}

/** What `tip` has and `base` lacks, oldest first. */
export function commitsBetween(objects: Objects, base: string | undefined, tip: string): Commit[] {
  const known = base ? ancestry(objects, base) : new Set();
  return [...ancestry(objects, tip)].filter((id) => !known.has(id)).map((id) => objects.commit(id));
}
