import { applyPatch, type StructuredPatch, structuredPatch } from "diff";
import type { Entry, Objects } from "./objects.js";
import { type Change, compareTrees, type Edits, editTree, entryAt, isSame } from "./trees.js";

export class MergeConflict extends Error {}

/** Latin-1 gives each byte a character of its own, so that a merge keeps them all. */
function textOf(objects: Objects, entry: Entry | undefined, encoding: "utf8" | "latin1"): string {
  return (entry && objects.blobs.get(entry.id)?.toString(encoding)) ?? "";
}

export function patchOf(objects: Objects, { path, before, after }: Change, context = 3): StructuredPatch {
  const [from, to] = [textOf(objects, before, "utf8"), textOf(objects, after, "utf8")];
  return structuredPatch(`a/${path}`, `b/${path}`, from, to, undefined, undefined, { context });
}

export function formatHunks({ hunks }: Pick<StructuredPatch, "hunks">): string {
  return hunks
    .flatMap((hunk) => [`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`, ...hunk.lines])
    .join("\n");
}

/** The part of a hunk down to a line, which GitHub sends with a review comment. Undefined off the diff. */
export function hunkDownTo(patch: StructuredPatch, line: number, side: "LEFT" | "RIGHT"): string | undefined {
  const shown = side === "LEFT" ? /^[ -]/ : /^[ +]/;
  for (const hunk of patch.hunks) {
    let current = (side === "LEFT" ? hunk.oldStart : hunk.newStart) - 1;
    const at = hunk.lines.findIndex((text) => shown.test(text) && ++current === line);
    if (at >= 0) return formatHunks({ hunks: [{ ...hunk, lines: hunk.lines.slice(0, at + 1) }] });
  }
  return undefined;
}

function mergeFile(objects: Objects, ours: Entry | undefined, { path, before, after }: Change): Entry | null {
  if (isSame(ours, before) || isSame(ours, after)) return after ?? null;
  if (!ours || !before || !after) throw new MergeConflict(path);
  const [base, theirs] = [textOf(objects, before, "latin1"), textOf(objects, after, "latin1")];
  const patch = structuredPatch(path, path, base, theirs, undefined, undefined, { context: 1 });
  const merged = applyPatch(textOf(objects, ours, "latin1"), patch, { autoConvertLineEndings: false });
  if (merged === false) throw new MergeConflict(path);
  return { mode: ours.mode, id: objects.writeBlob(Buffer.from(merged, "latin1")) };
}

/** Makes in the tree `onto` the changes that lead from one tree to another. Changes on adjacent lines conflict. */
export function replay(objects: Objects, from: string, to: string, onto: string): string {
  const edits: Edits = new Map();
  for (const change of compareTrees(objects, from, to)) {
    edits.set(change.path, mergeFile(objects, entryAt(objects, onto, change.path), change));
  }
  return editTree(objects, onto, edits);
}
