import { join } from "node:path";
import { type FolderSource, openFolder } from "../folder-source.js";
import { type Argument, inspect, inspectPiped, type Piped, STANDARD_INPUT } from "./arguments.js";
import { findRoot, findRootOfFolder, fromHere, isCatchAll, pathWithin } from "./find-root.js";

/** One repository, and how much of it was asked for. */
export interface Target {
  source: FolderSource;
  realRoot: string;
  /** Folders given as arguments, outermost first: the path in the repository ("" for all of it) → the path as given. */
  folders: ReadonlyMap<string, string>;
  /** The same for files. */
  named: ReadonlyMap<string, string>;
}

function openTarget(realRoot: string, given: readonly Argument[]): Target {
  const inside = ({ real }: Argument): string => pathWithin(realRoot, real) ?? real;
  const [folders, named] = [new Map<string, string>(), new Map<string, string>()];
  for (const argument of given) {
    const places = argument.isFolder ? folders : named;
    if (!places.has(inside(argument))) places.set(inside(argument), argument.given);
  }
  const text = given.find(({ piped }) => piped);
  const source = openFolder(folders.get("") ?? fromHere(realRoot), {
    including: named.keys(),
    folders: folders.keys(),
    recursive: folders.size > 0 || !isCatchAll(realRoot),
    piped: text?.piped && { path: inside(text), bytes: text.piped.bytes, isUnnamed: text.piped.path === undefined },
  });
  return { source, realRoot, folders, named };
}

/** Whether the target already reports this file, or files of this folder, which must not be counted or fixed twice. */
function covers(target: Target, { real }: Argument): boolean {
  const inside = pathWithin(target.realRoot, real);
  if (inside === undefined || folderHolding(target, inside) === undefined) return false;
  return inside === "" || target.source.files.some(({ path }) => path === inside || path.startsWith(`${inside}/`));
}

/** Sorts arguments into repositories. Throws if one cannot be read, or by default if none can be proofread. */
export async function resolveTargets(
  paths: readonly string[],
  onNotice: (message: string) => void,
  piped?: Piped,
  ignoresUnknown = false,
): Promise<Target[]> {
  const all = paths.map((path) => (piped && path === STANDARD_INPUT ? inspectPiped(piped) : inspect(path)));
  const usable = all.filter(({ refusal }) => !refusal);
  for (const { given, refusal } of ignoresUnknown ? [] : all.filter((argument) => argument.refusal)) {
    if (usable.length === 0) throw new Error(`nothing to scan: ${given} ${refusal}`);
    onNotice(`skipped ${given}: it ${refusal}`);
  }
  const folders = usable.filter(({ isFolder }) => isFolder).sort((a, b) => a.real.length - b.real.length);
  const files = usable.filter(({ isFolder }) => !isFolder);
  const byRoot = new Map<string, Argument[]>();
  // Walking a repository is slow, so that is done once, unless one argument may lie in another.
  const opened = new Map<string, Target>();
  const targetAt = (root: string): Target =>
    opened.get(root) ?? (opened.set(root, openTarget(root, byRoot.get(root) ?? [])).get(root) as Target);
  const add = (root: string, argument: Argument): void => {
    if (!byRoot.get(root)?.push(argument)) byRoot.set(root, [argument]);
    opened.delete(root);
  };
  const coveringRoot = (argument: Argument, own: string): string | undefined =>
    [...byRoot.keys()].find(
      (root) => root !== own && pathWithin(root, argument.real) !== undefined && covers(targetAt(root), argument),
    );
  for (const folder of folders) {
    const own = await findRootOfFolder(folder.real);
    if (coveringRoot(folder, own) === undefined) add(own, folder);
  }
  const roots = files.map((file) => {
    const own = findRoot(file.real);
    return coveringRoot(file, own) ?? own;
  });
  for (const [at, file] of files.entries()) add(roots[at] as string, file);
  const rank = (root: string): number => usable.findIndex((argument) => byRoot.get(root)?.includes(argument));
  return [...byRoot.keys()].sort((a, b) => rank(a) - rank(b)).map(targetAt);
}

/** The outermost folder that was asked for and holds the path. */
export function folderHolding({ folders }: Target, path: string): string | undefined {
  for (const folder of folders.keys()) if (folder === "" || `${path}/`.startsWith(`${folder}/`)) return folder;
  return undefined;
}

export function isAskedFor(target: Target, path: string): boolean {
  return target.named.has(path) || folderHolding(target, path) !== undefined;
}

/** A repository's file as the user would name it. */
export function shownPath(target: Target, path: string): string {
  const folder = folderHolding(target, path) ?? "";
  return target.named.get(path) ?? join(target.folders.get(folder) ?? target.source.root, path.slice(folder.length));
}
