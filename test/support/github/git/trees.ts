import { type Entry, MODE, type Objects } from "./objects.js";

/** By path; null removes the path. */
export type Edits = Map<string, Entry | null>;

export interface Change {
  path: string;
  before: Entry | undefined;
  after: Entry | undefined;
}

/** Writes the tree that the edits make of `base`. As in git, a folder goes with its last file. */
export function editTree(objects: Objects, base: string, edits: Edits): string {
  const tree = new Map(objects.tree(base));
  const below = new Map<string, Edits>();
  for (const [path, entry] of edits) {
    const [name = "", ...rest] = path.split("/");
    if (rest.length > 0) below.set(name, (below.get(name) ?? new Map()).set(rest.join("/"), entry));
    else if (entry) tree.set(name, entry);
    else tree.delete(name);
  }
  for (const [name, inner] of below) {
    const old = tree.get(name);
    const id = editTree(objects, old?.mode === MODE.folder ? old.id : objects.emptyTree, inner);
    if (id !== objects.emptyTree) tree.set(name, { mode: MODE.folder, id });
    else if (old?.mode === MODE.folder) tree.delete(name);
  }
  return objects.writeTree(tree);
}

/** Every entry, a folder before what it holds. */
export function* walk(objects: Objects, tree: string, prefix = ""): Generator<[string, Entry]> {
  for (const [name, entry] of objects.tree(tree)) {
    yield [prefix + name, entry];
    if (entry.mode === MODE.folder) yield* walk(objects, entry.id, `${prefix}${name}/`);
  }
}

export function leaves(objects: Objects, tree: string): Map<string, Entry> {
  return new Map([...walk(objects, tree)].filter(([, { mode }]) => mode !== MODE.folder));
}

export function entryAt(objects: Objects, tree: string, path: string): Entry | undefined {
  let entry: Entry | undefined = { mode: MODE.folder, id: tree };
  for (const name of path.split("/").filter(Boolean)) {
    entry = entry?.mode === MODE.folder ? objects.tree(entry.id).get(name) : undefined;
  }
  return entry;
}

export function isSame(a: Entry | undefined, b: Entry | undefined): boolean {
  return a?.id === b?.id && a?.mode === b?.mode;
}

export function compareTrees(objects: Objects, from: string, to: string): Change[] {
  const [before, after] = [leaves(objects, from), leaves(objects, to)];
  return [...new Set([...before.keys(), ...after.keys()])]
    .sort()
    .map((path) => ({ path, before: before.get(path), after: after.get(path) }))
    .filter((change) => !isSame(change.before, change.after));
}
