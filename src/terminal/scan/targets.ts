import { lstatSync, realpathSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { isMarkdown } from "../../scan/paths.js";
import { fileError } from "../failure.js";
import { type FolderSource, openFolder } from "../folder-source.js";
import { configAbove, findRoot, isCatchAll, pathWithin } from "./find-root.js";

/** One repository, and how much of it was asked for. */
export interface Target {
  source: FolderSource;
  realRoot: string;
  /** False when only the named files are to be reported. */
  isWhole: boolean;
  /** Files given as arguments: the path in the repository → the path as given. */
  named: ReadonlyMap<string, string>;
}

interface Argument {
  given: string;
  real: string;
  isFolder: boolean;
  /** Why it cannot be proofread. */
  refusal?: string;
}

function inspect(given: string): Argument {
  try {
    const entry = lstatSync(given);
    // A folder may be named through a link, as the current folder may have been entered through one.
    const isFolder = statSync(given, { throwIfNoEntry: false })?.isDirectory() === true;
    if (entry.isSymbolicLink() && !isFolder) return { given, real: given, isFolder, refusal: "is a symbolic link" };
    const argument = { given, real: realpathSync.native(given), isFolder };
    if (isFolder) return argument;
    if (!entry.isFile()) return { ...argument, refusal: "is not a regular file" };
    return isMarkdown(given) ? argument : { ...argument, refusal: "is not a folder or a Markdown file" };
  } catch (error) {
    throw fileError("read", given, error);
  }
}

/** Whether the target already lists this file, or files of this folder, which must not be counted or fixed twice. */
function covers({ realRoot, source }: Target, { real }: Argument): boolean {
  const inside = pathWithin(realRoot, real);
  if (inside === undefined) return false;
  return inside === "" || source.files.some(({ path }) => path === inside || path.startsWith(`${inside}/`));
}

function folderTargets(folders: readonly Argument[]): Target[] {
  const targets = new Map<Argument, Target>();
  for (const folder of folders.toSorted((a, b) => a.real.length - b.real.length)) {
    if ([...targets.values()].some((target) => covers(target, folder))) continue;
    targets.set(folder, { source: openFolder(folder.given), realRoot: folder.real, isWhole: true, named: new Map() });
  }
  return folders.flatMap((folder) => targets.get(folder) ?? []);
}

function withFiles(folders: readonly Target[], files: readonly Argument[]): Target[] {
  const targets = new Map(folders.map((target) => [target.realRoot, target]));
  const namedByRoot = new Map<string, Map<string, string>>();
  for (const file of files) {
    const root = folders.find((target) => covers(target, file))?.realRoot ?? findRoot(file.real);
    const named = namedByRoot.get(root) ?? new Map<string, string>();
    namedByRoot.set(root, named.set(pathWithin(root, file.real) ?? file.real, file.given));
  }
  for (const [realRoot, named] of namedByRoot) {
    const whole = targets.get(realRoot);
    const root = whole?.source.root ?? (relative(".", realRoot) || ".");
    const source = openFolder(root, { including: named.keys(), recursive: Boolean(whole) || !isCatchAll(realRoot) });
    targets.set(realRoot, { source, realRoot, isWhole: Boolean(whole), named });
  }
  return [...targets.values()];
}

/** Sorts arguments into repositories. Throws if one cannot be read, or if none can be proofread. */
export function resolveTargets(paths: readonly string[], onNotice: (message: string) => void): Target[] {
  const all = paths.map(inspect);
  const usable = all.filter(({ refusal }) => !refusal);
  for (const { given, refusal } of all.filter((argument) => argument.refusal)) {
    if (usable.length === 0) throw new Error(`nothing to scan: ${given} ${refusal}`);
    onNotice(`skipped ${given}: it ${refusal}`);
  }
  const folders = folderTargets(usable.filter(({ isFolder }) => isFolder));
  for (const { source, realRoot } of folders) {
    const config = configAbove(realRoot);
    if (config) onNotice(`${source.root} is scanned as a repository of its own, without ${relative(".", config)}`);
  }
  const files = usable.filter(({ isFolder }) => !isFolder);
  return withFiles(folders, files);
}

export function isAskedFor({ isWhole, named }: Target, path: string): boolean {
  return isWhole || named.has(path);
}

/** A repository's file as the user would name it. */
export function shownPath({ named, source }: Target, path: string): string {
  return named.get(path) ?? join(source.root, path);
}
