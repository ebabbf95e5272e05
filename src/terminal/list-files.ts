import { type Dirent, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Ignore } from "ignore";
import { loadIgnore } from "../checkers/patterns/globs.js";
import { decode } from "../text/encoding.js";
import { fileError } from "./failure.js";
import { readStart } from "./read-file.js";

const NEVER_ENTERED = new Set([".git", "node_modules"]);
const MAX_GITIGNORE_BYTES = 1024 * 1024;

/** One `.gitignore`, and the folder (empty, or ending in a slash) that its patterns start from. */
interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

function noPatterns(): Ignore {
  return loadIgnore()({ ignorecase: false, allowRelativePaths: true });
}

function readIgnoreFile(root: string, folder: string): IgnoreFile {
  const text = decode(readStart(join(root, folder, ".gitignore"), MAX_GITIGNORE_BYTES))?.text ?? "";
  return { folder, patterns: noPatterns().add(text) };
}

/** As in git, the nearest file with a matching pattern decides. */
function isIgnored(path: string, nearestFirst: readonly IgnoreFile[]): boolean {
  for (const { folder, patterns } of nearestFirst) {
    const { ignored, unignored } = patterns.test(path.slice(folder.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function readFolder(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** `ignore` excludes all below an excluded folder, so an outer file must be told when an inner one lets it back in. */
function insideFolder(path: string, ignoreFiles: readonly IgnoreFile[]): IgnoreFile[] {
  return ignoreFiles.map((file) => {
    const relative = path.slice(file.folder.length);
    if (!file.patterns.ignores(relative)) return file;
    const exception = `!/${relative.replace(/[\\*?[]/g, "\\$&")}`;
    return { folder: file.folder, patterns: noPatterns().add(file.patterns).add(exception) };
  });
}

export interface Listing {
  /** Sorted. */
  files: string[];
  /** Files and folders whose names are not UTF-8, and so cannot be opened by name. */
  misnamed: string[];
}

/**
 * The regular files under a folder that no `.gitignore` excludes. Git is not run, because a repository's config can
 * make it run anything.
 */
export function listFiles(root: string, { recursive = true } = {}): Listing {
  const listing: Listing = { files: [], misnamed: [] };
  const isCheckout = existsSync(join(root, ".git"));
  const visit = (folder: string, inherited: readonly IgnoreFile[]): void => {
    const entries = readFolder(folder === "" ? root : join(root, folder));
    // A submodule, or a clone inside a clone, belongs to another repository.
    if (isCheckout && folder !== "" && entries.some((entry) => entry.name === ".git")) return;
    const hasOwn = entries.some((entry) => entry.name === ".gitignore" && entry.isFile());
    const ignoreFiles = hasOwn ? [readIgnoreFile(root, folder), ...inherited] : inherited;
    for (const entry of entries) {
      const isFolder = recursive && entry.isDirectory();
      const path = folder + entry.name + (isFolder ? "/" : "");
      if (!(isFolder || entry.isFile()) || NEVER_ENTERED.has(entry.name) || isIgnored(path, ignoreFiles)) continue;
      if (entry.name.includes("\ufffd") && !existsSync(join(root, path))) listing.misnamed.push(path);
      else if (isFolder) visit(path, insideFolder(path, ignoreFiles));
      else listing.files.push(path);
    }
  };
  visit("", []);
  listing.files.sort();
  return listing;
}
