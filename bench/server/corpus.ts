import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { formatOf } from "../../src/formats/index.js";
import { foldersIn } from "../../test/support/folders.js";

export interface Organisation {
  name: string;
  folders: string[];
  pages: Buffer[];
}

export const isMarkdown = (path: string): boolean => formatOf(path)?.name === "markdown";

export function markdownIn(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && isMarkdown(entry.name));
  return files.map(({ parentPath, name }) => join(parentPath, name)).sort();
}

/** The organisations of a corpus laid out as ORGANISATION/REPOSITORY/…, from most Markdown files to fewest. */
export function organisationsIn(corpus: string): [Organisation, ...Organisation[]] {
  const [largest, ...others] = foldersIn(corpus)
    .map((folder) => {
      const folders = foldersIn(folder);
      return { name: basename(folder), folders, pages: folders.flatMap(markdownIn).map((path) => readFileSync(path)) };
    })
    .filter(({ pages }) => pages.length > 0)
    .sort((a, b) => b.pages.length - a.pages.length);
  if (!largest) throw new Error(`${corpus} has no Markdown in ORGANISATION/REPOSITORY folders`);
  return [largest, ...others];
}

export function repositoryNamed(organisations: readonly Organisation[], name: string): string {
  const repository = organisations.flatMap(({ folders }) => folders).find((folder) => basename(folder) === name);
  if (!repository) throw new Error(`the corpus has no repository named ${name}: name one with --edit`);
  return repository;
}
