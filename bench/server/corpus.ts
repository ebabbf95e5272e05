import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { isMarkdown } from "../../src/scan/paths.js";
import { foldersIn } from "../../test/support/folders.js";

export interface Organisation {
  name: string;
  folders: string[];
  pages: Buffer[];
}

function markdownIn(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && isMarkdown(entry.name));
  return files.map(({ parentPath, name }) => join(parentPath, name)).sort();
}

/** Of a corpus laid out as ORGANISATION/REPOSITORY/…, the organisation with the most Markdown files. */
export function largestOrganisation(corpus: string): Organisation {
  const [largest] = foldersIn(corpus)
    .map((folder) => ({ folder, paths: foldersIn(folder).flatMap(markdownIn) }))
    .sort((a, b) => b.paths.length - a.paths.length);
  if (!largest?.paths.length) throw new Error(`${corpus} has no Markdown in ORGANISATION/REPOSITORY folders`);
  const pages = largest.paths.map((path) => readFileSync(path));
  return { name: basename(largest.folder), folders: foldersIn(largest.folder), pages };
}
