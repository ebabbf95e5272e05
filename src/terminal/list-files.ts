import { type Dirent, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Ignore } from "ignore";
import { fileError } from "./failure.js";
import { readStart } from "./read-file.js";

const NEVER_ENTERED = new Set([".git", "node_modules"]);
const MAX_GITIGNORE_BYTES = 1024 * 1024;

/** One `.gitignore`, and the folder (empty, or ending in a slash) that its patterns start from. */
interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

function readIgnoreFile(root: string, folder: string): IgnoreFile {
  // Loaded on demand: a folder without a .gitignore should not pay for it at start-up.
  const ignore = createRequire(import.meta.url)("ignore") as typeof import("ignore");
  const text = readStart(join(root, folder, ".gitignore"), MAX_GITIGNORE_BYTES).toString("utf8");
  return { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) };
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

/**
 * The regular files under a folder that no `.gitignore` excludes, sorted. Git is not run, because a repository's
 * config can make it run anything.
 */
export function listFiles(root: string): string[] {
  const files: string[] = [];
  const visit = (folder: string, inherited: readonly IgnoreFile[]): void => {
    const entries = readFolder(folder === "" ? root : join(root, folder));
    const hasOwn = entries.some((entry) => entry.name === ".gitignore" && entry.isFile());
    const ignoreFiles = hasOwn ? [readIgnoreFile(root, folder), ...inherited] : inherited;
    for (const entry of entries) {
      if (NEVER_ENTERED.has(entry.name)) continue;
      const path = folder + entry.name;
      if (entry.isFile() && !isIgnored(path, ignoreFiles)) files.push(path);
      if (entry.isDirectory() && !isIgnored(`${path}/`, ignoreFiles)) visit(`${path}/`, ignoreFiles);
    }
  };
  visit("", []);
  return files.sort();
}
