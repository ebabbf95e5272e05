import { applyPatch, structuredPatch } from "diff";
import { MAX_BYTES_OF_ANY } from "../../formats/index.js";
import { decode, encode } from "../../text/encoding.js";
import { spliceText } from "../../text/splice.js";
import type { Build } from "../state.js";
import { traceEdits } from "./carry.js";
import {
  changesBetween,
  type FileChange,
  isRegularFile,
  isSameEntry,
  type Listing,
  newEntry,
  type ReadEntries,
  type Snapshot,
  type TreeEntry,
  withChanges,
} from "./listing.js";

const MAX_CHANGED_LINES = 4000;

/** A branch that someone else has committed to, with their work told apart from ours. */
export interface SharedBranch {
  tip: Snapshot;
  /** The last commit that it has in common with the default branch. */
  base: Snapshot;
  /** The tip, as it would be without our fixes. */
  theirs: Listing;
  /** Places whose fix is on the branch, and those whose fix someone took out by hand. */
  standing: Set<string>;
  undone: Set<string>;
}

export function isEditable(entry: TreeEntry | undefined): entry is TreeEntry {
  return entry !== undefined && isRegularFile(entry) && (entry.size ?? 0) <= MAX_BYTES_OF_ANY;
}

/** `build` is the last that we pushed. */
export async function separateWork(
  base: Snapshot,
  tip: Snapshot,
  build: Build | undefined,
  read: ReadEntries,
): Promise<SharedBranch> {
  const files = (build?.files ?? []).flatMap(({ path, blob, edits }) => {
    const now = tip.listing.get(path);
    return isEditable(now) ? { path, edits, now, ours: { id: blob, mode: now.mode } } : [];
  });
  const bytesOf = await read(files.flatMap(({ now, ours }) => [now, ours]));
  const changes: FileChange[] = [];
  const standing = new Set<string>();
  const undone = new Set<string>();
  for (const { path, edits, now, ours } of files) {
    const [written, current] = [decode(bytesOf(ours)), decode(bytesOf(now))];
    if (!written || !current) continue;
    const trace = traceEdits(written.text, current.text, edits);
    for (const { place } of trace.inverses) standing.add(place);
    for (const { place } of trace.undone) undone.add(place);
    changes.push({
      path,
      entry: newEntry(encode({ ...current, text: spliceText(current.text, trace.inverses) }), now.mode),
    });
  }
  for (const { path, blob, replaced } of build?.lists ?? [])
    if (tip.listing.get(path)?.id === blob) changes.push({ path, entry: replaced });
  return { tip, base, theirs: withChanges(tip.listing, changes), standing, undone };
}

async function mergeFile(versions: (TreeEntry | undefined)[], read: ReadEntries): Promise<TreeEntry | undefined> {
  if (!versions.every(isEditable) || new Set(versions.map(({ mode }) => mode)).size > 1) return undefined;
  const bytesOf = await read(versions);
  const [base, theirs, head] = versions.map((entry) => decode(bytesOf(entry)));
  if (!base || !theirs || !head) return undefined;
  if ([theirs, head].some(({ encoding, hasMark }) => encoding !== base.encoding || hasMark !== base.hasMark))
    return undefined;
  const patch = structuredPatch("", "", base.text, theirs.text, "", "", {
    context: 3,
    maxEditLength: MAX_CHANGED_LINES,
  });
  const text = patch ? applyPatch(head.text, patch, { autoConvertLineEndings: false }) : false;
  return text === false ? undefined : newEntry(encode({ ...head, text }), versions[0]?.mode);
}

/** The default branch's files with the others' work in them, and the paths where the two conflict. */
export async function mergeTheirs(
  { base, theirs }: SharedBranch,
  head: Listing,
  read: ReadEntries,
): Promise<{ merged: Listing; conflicts: string[] }> {
  const changes: FileChange[] = [];
  const conflicts: string[] = [];
  for (const { path, entry } of changesBetween(base.listing, theirs)) {
    const [before, now] = [base.listing.get(path), head.get(path)];
    const isPlain = isSameEntry(now, before) || isSameEntry(now, entry);
    const merged = isPlain ? entry : await mergeFile([before, entry, now], read);
    if (isPlain || merged) changes.push({ path, entry: merged });
    else conflicts.push(path);
  }
  return { merged: withChanges(head, changes), conflicts };
}
