import { existsSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { CONFIG_PATHS } from "../../settings/config.js";

const ROOT_MARKS = [".git", ...CONFIG_PATHS];

/** The way from a folder down to a path, with forward slashes. Undefined if the path lies outside it. */
export function pathWithin(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  const parts = way.split(sep);
  return parts[0] === ".." || isAbsolute(way) ? undefined : parts.join("/");
}

/** Whether a folder holds far more than one project, so that it must not be walked unless asked for. */
export function isCatchAll(folder: string): boolean {
  const places = [homedir(), tmpdir()].filter((place) => existsSync(place)).map((place) => realpathSync(place));
  return folder === dirname(folder) || places.includes(folder);
}

/** The nearest folder, from `start` up, that shows itself to be a repository. */
function markedFolder(start: string): string | undefined {
  for (let folder = start; !isCatchAll(folder); folder = dirname(folder)) {
    if (ROOT_MARKS.some((mark) => existsSync(join(folder, mark)))) return folder;
  }
  return undefined;
}

/** The repository of a file named on its own. Takes and gives real, absolute paths. */
export function findRoot(file: string): string {
  const marked = markedFolder(dirname(file));
  if (marked !== undefined) return marked;
  const here = realpathSync(".");
  return pathWithin(here, file) !== undefined && !isCatchAll(here) ? here : dirname(file);
}

/** The config of a repository that holds this folder, which a scan of the folder alone does not see. */
export function configAbove(folder: string): string | undefined {
  const root = markedFolder(folder);
  if (root === undefined || root === folder) return undefined;
  return CONFIG_PATHS.map((path) => join(root, path)).find((path) => existsSync(path));
}
