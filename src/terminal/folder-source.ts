import { basename, join, resolve } from "node:path";
import type { RepositorySource } from "../settings/source.js";
import { listFiles } from "./list-files.js";
import { readStart } from "./read-file.js";

export interface FolderSource extends RepositorySource {
  /** The folder, as it was given. */
  root: string;
}

/** A folder, git or not, as a repository. Throws if it or a folder inside it cannot be read. */
export function openFolder(root: string): FolderSource {
  return {
    root,
    name: basename(resolve(root)),
    files: listFiles(root).map((path) => ({ path })),
    // Thousands of small reads are several times faster in a row than through the thread pool.
    read: async (paths, maxBytes) => paths.map((path) => readStart(join(root, path), maxBytes)),
  };
}
