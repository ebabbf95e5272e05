import type { Config } from "../../settings/config.js";
import { boxId, digest, hasOwnBox, type Placed } from "../identity.js";
import type { Build, PlacedEdit } from "../state.js";
import { fixFile, placeFixes } from "./fix-files.js";
import {
  changesBetween,
  type FileChange,
  isSameEntry,
  type Listing,
  type ReadEntries,
  type Snapshot,
  type TreeEntry,
  withChanges,
} from "./listing.js";
import { mergeTheirs, type SharedBranch } from "./shared-branch.js";
import { isWorkflow } from "./unwritable.js";

type Wording = Pick<Config, "commitMessage" | "signOff">;

/** A word list or the config, with what `--save` adds to it. */
export interface SavedList {
  path: string;
  entry: TreeEntry;
  /** The words and paths that are added, and the ids of their entries in the log. */
  items: string[];
  ids: string[];
}

/** What the branch should hold. */
export interface Wanted {
  head: Snapshot;
  defaultBranch: string;
  fixes: Placed[];
  saved: SavedList[];
  wording: Wording;
  /** Whether a shared branch is to get the default branch's newest commit, even if no fix needs it. */
  mustCatchUp?: boolean;
}

interface PlanTools {
  read: ReadEntries;
  /** Saves the same words in another version of the files. */
  saveIn(listing: Listing): Promise<SavedList[]>;
}

export interface BranchPlan {
  /** The tree that the first commit changes, and that commit's parents. */
  tree: string;
  parents: string[];
  /** None, if the branch is right as it is. */
  commits: { message: string; changes: FileChange[] }[];
  build: Omit<Build, "tip">;
  /** The paths that others' commits change, and those of them that keep the default branch from being merged in. */
  theirs: string[];
  conflicts: string[];
}

/** Changes when the fixes or their files do, and with nothing else on the default branch. */
export function signatureOf({ head, defaultBranch, fixes, saved, wording }: Wanted): string {
  const edits = fixes.map((fix) => {
    const { path, edit } = fix;
    const entry = head.listing.get(path);
    // A build must know each fix's box, and one of release 0.1 knows only shared ones.
    const box = hasOwnBox(fix) ? [boxId(fix)] : [];
    return [path, entry?.id, entry?.mode, edit.start, edit.end, edit.after, ...box].join("\0");
  });
  const [list, ...more] = saved;
  const { commitMessage, signOff } = wording;
  return digest(
    defaultBranch,
    commitMessage,
    signOff,
    list?.path,
    list?.entry.id,
    edits.sort(),
    ...more.map(({ entry }) => entry.id),
  );
}

/** No text of the repository goes into these, since a commit's message can mention people and close issues. */
function commitMessages({ commitMessage, signOff }: Wording): { words: string; whitespace: string } {
  const sign = (message: string): string => (signOff ? `${message}\n\nSigned-off-by: ${signOff}` : message);
  const prefix = /^[\w()/!-]+: /.exec(commitMessage)?.[0];
  return {
    words: sign(commitMessage.trim()),
    whitespace: sign(prefix ? `${prefix}remove stray whitespace` : "Remove stray whitespace"),
  };
}

interface Footing {
  onto: Snapshot;
  parents: string[];
  /** The files to make the fixes in. */
  start: Listing;
  /** The paths that keep a shared branch from getting the newer files that it needs. */
  conflicts?: string[];
}

/**
 * The default branch is merged into a shared one only when the fixes need its newer files, nothing conflicts, and
 * the merge would not have to write someone's workflow.
 */
async function findFooting(
  { head, fixes, saved, mustCatchUp }: Wanted,
  shared: SharedBranch | undefined,
  read: ReadEntries,
): Promise<Footing> {
  if (!shared) return { onto: head, parents: [head.commit], start: head.listing };
  const isChanged = ({ path }: { path: string }): boolean =>
    !isSameEntry(shared.base.listing.get(path), head.listing.get(path));
  const isBehind = (mustCatchUp && shared.base.commit !== head.commit) || [...fixes, ...saved].some(isChanged);
  const asItIs = { onto: shared.tip, parents: [shared.tip.commit], start: shared.theirs };
  const theirs = changesBetween(shared.base.listing, shared.theirs);
  if (!isBehind && !theirs.some(isChanged)) return asItIs;
  const { merged, conflicts } = await mergeTheirs(shared, head.listing, read);
  if (isBehind)
    conflicts.push(
      ...changesBetween(head.listing, merged)
        .map(({ path }) => path)
        .filter(isWorkflow),
    );
  if (conflicts.length > 0) return { ...asItIs, conflicts };
  return isBehind ? { onto: head, parents: [shared.tip.commit, head.commit], start: merged } : asItIs;
}

/** Our own branch is built afresh on the default branch's head. A shared one only gets commits on top. */
export async function planBranch(
  wanted: Wanted,
  shared: SharedBranch | undefined,
  tools: PlanTools,
): Promise<BranchPlan> {
  const { head } = wanted;
  const { onto, parents, start, conflicts = [] } = await findFooting(wanted, shared, tools.read);
  const files = await placeFixes(wanted.fixes, head.listing, start, tools.read);
  const saved = wanted.saved.length > 0 && shared ? await tools.saveIn(start) : wanted.saved;
  const stage = (includes: (edit: PlacedEdit) => boolean): Listing =>
    withChanges(start, [...files.map((file) => fixFile(file, file.edits.filter(includes))), ...saved]);
  const withWords = stage(({ whitespace, place }) => !whitespace || shared?.standing.has(place) === true);
  const whole = stage(() => true);
  const messages = commitMessages(wanted.wording);
  const commits = [
    { message: messages.words, changes: changesBetween(onto.listing, withWords) },
    { message: messages.whitespace, changes: changesBetween(withWords, whole) },
  ];
  const lists = saved.map(({ path, entry }) => ({ path, blob: entry.id, replaced: start.get(path) }));
  return {
    tree: onto.tree,
    parents,
    commits: commits.filter(({ changes }) => changes.length > 0),
    theirs: shared ? changesBetween((onto === head ? head : shared.base).listing, start).map(({ path }) => path) : [],
    conflicts,
    build: {
      head: head.commit,
      signature: signatureOf(wanted),
      shared: shared !== undefined,
      files: files.map(({ path, edits }) => ({ path, blob: whole.get(path)?.id ?? "", edits })),
      saved: saved.flatMap(({ ids }) => ids),
      // A list that a merge made is in no commit, so it could not be put back.
      lists: lists.filter(({ replaced }) => !replaced?.bytes),
    },
  };
}

export function placesOf({ files }: Pick<Build, "files">): Set<string> {
  return new Set(files.flatMap(({ edits }) => edits.map(({ place }) => place)));
}
