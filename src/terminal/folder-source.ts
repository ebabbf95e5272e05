import { basename, join, resolve } from "node:path";
import type { RepositorySource } from "../settings/source.js";
import { listFiles } from "./list-files.js";
import { readStart } from "./read-file.js";

export interface FolderSource extends RepositorySource {
  /** The folder, as it was given. */
  root: string;
  /** Left out of `files` because their names are not UTF-8. */
  misnamed: readonly string[];
}

export interface FolderOptions {
  /** Files to list even if a `.gitignore` excludes them. */
  including?: Iterable<string>;
  recursive?: boolean;
}

/** A folder, git or not, as a repository. Throws if it or a folder inside it cannot be read. */
export function openFolder(root: string, { including = [], recursive }: FolderOptions = {}): FolderSource {
  const { files, misnamed } = listFiles(root, { recursive });
  return {
    root,
    misnamed,
    name: basename(resolve(root)),
    files: [...new Set([...files, ...including])].sort().map((path) => ({ path })),
    // Thousands of small reads are several times faster in a row than through the thread pool.
    read: async (paths, maxBytes) => paths.map((path) => readStart(join(root, path), maxBytes)),
  };
}
