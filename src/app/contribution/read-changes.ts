import { formatOf, isDocument } from "../../formats/index.js";
import { type ChangedFile, FILES_PER_PAGE, listChangedFiles } from "../../github/contributions.js";
import { unless } from "../../github/errors.js";
import { readDivergence } from "../../github/history.js";
import { readListing } from "../../github/trees.js";
import { changesBetween, isRegularFile, type Listing, type TreeEntry } from "../../pull-request/branch/listing.js";
import type { ContributionRun } from "./contribution-run.js";

/** Of a tree that GitHub cuts short. A stranger's tree must not cost the hour's requests. */
const MAX_FOLDERS = 50;

/** A file that the pull request adds or changes. */
export interface Change {
  path: string;
  entry: TreeEntry;
  /** Whether GitHub shows its diff. */
  hasDiff: boolean;
  /** Without one, its new lines are those that `before` lacks. */
  patch?: string;
  before?: TreeEntry;
}

export interface Changes {
  /** The base branch as it is now. */
  base: Listing;
  changed: Change[];
  removed: string[];
}

/** Each tree is asked for once, and only if it is needed. */
class Trees {
  #head: Promise<Listing> | undefined;
  #start: Promise<Listing> | undefined;

  constructor(readonly run: ContributionRun) {}

  head(): Promise<Listing> {
    this.#head ??= this.#list(this.run.pull.head.sha);
    return this.#head;
  }

  /** By its name, since the commit that the pull request names can be an old one. */
  async base(): Promise<Listing> {
    const { pull } = this.run;
    return (await unless([404, 422], this.#list(pull.base.ref))) ?? this.#list(pull.base.sha);
  }

  /** Where the pull request branched off. */
  start(): Promise<Listing> {
    const { remote, pull } = this.run;
    this.#start ??= readDivergence(remote, pull.base.sha, pull.head.sha).then(({ base }) =>
      this.#list(base ?? pull.base.sha),
    );
    return this.#start;
  }

  #list(tree: string): Promise<Listing> {
    return readListing(this.run.remote, tree, MAX_FOLDERS);
  }
}

/** Most pull requests change only code, and must not cost the requests for the settings. So the last scan's count here. */
function mayBeRead({ state }: ContributionRun, path: string): boolean {
  return state.readsComments ? formatOf(path) !== undefined : isDocument(path);
}

/** Spares a long list of files: two trees show in two requests that the prose is the base's own. */
function hasOwnProse(run: ContributionRun, base: Listing, head: Listing): boolean {
  return changesBetween(base, head).some(({ path, entry }) => entry && mayBeRead(run, path));
}

/** The files past the end of GitHub's list. One that only has a new name adds nothing. */
async function unlistedFiles(trees: Trees, listed: readonly ChangedFile[]): Promise<ChangedFile[]> {
  const start = await trees.start();
  const known = new Set(listed.flatMap(({ path, from }) => [path, from]));
  const oldNames = new Map([...start].map(([path, { id }]) => [id, path]));
  return changesBetween(start, await trees.head())
    .filter(({ path }) => !known.has(path))
    .map(({ path, entry }) => ({ path, from: (entry && oldNames.get(entry.id)) ?? path, isRemoved: !entry }));
}

async function toChange(trees: Trees, base: Listing, file: ChangedFile): Promise<Change | undefined> {
  const { path, from, id, patch } = file;
  const entry = (await trees.head()).get(path);
  if (!entry || !isRegularFile(entry)) return undefined;
  const change = { path, entry, hasDiff: patch !== undefined };
  // The list can lag behind a push, and its patch is then another version's.
  if (patch !== undefined && id === entry.id) return { ...change, patch };
  if (from === undefined || !mayBeRead(trees.run, path)) return change;
  return { ...change, before: base.get(from)?.id === entry.id ? entry : (await trees.start()).get(from) };
}

/** Undefined if the pull request adds nothing to a file that is read. */
export async function readChanges(run: ContributionRun): Promise<Changes | undefined> {
  const { remote, pull } = run;
  const trees = new Trees(run);
  const early = pull.changedFiles > 2 * FILES_PER_PAGE ? await trees.base() : undefined;
  if (early && !hasOwnProse(run, early, await trees.head())) return undefined;
  const listed = await listChangedFiles(remote, pull.number);
  const files =
    early && listed.length < pull.changedFiles ? [...listed, ...(await unlistedFiles(trees, listed))] : listed;
  if (!files.some(({ path, isRemoved }) => !isRemoved && mayBeRead(run, path))) return undefined;
  const base = early ?? (await trees.base());
  const changed: Change[] = [];
  for (const file of files.filter(({ isRemoved }) => !isRemoved)) {
    const change = await toChange(trees, base, file);
    if (change) changed.push(change);
  }
  const removed = files.flatMap(({ path, from = path, isRemoved }) => (isRemoved || from !== path ? [from] : []));
  return { base, changed, removed };
}
