// Tools whose only setting in a repository is a file of words.

import type { ConfigFiles } from "./config-files.js";
import type { ListPlace, Tool, ToolReader } from "./layer.js";
import { foldersAbove } from "./paths.js";
import { allowing } from "./word-set.js";

/** Lists further down, or in such a folder, are likely another project's. */
const NOT_OURS = /^(?:[^/]+\/){4}|(?:^|\/)(?:vendor|third.?party|external|node_modules|tests?|testdata|fixtures)\//i;
const ASPELL_HEADER = /^personal_ws-\S+ (\S+)/;

/** Those of the lists that `words` may edit. */
export function editable(paths: readonly string[], syntax: ListPlace["syntax"] = "lines"): ListPlace[] {
  return paths
    .filter((path) => !NOT_OURS.test(path))
    .map((path) => ({ path, syntax, anyCase: false, isLastResort: true }));
}

/** A list that holds for all that is under the folder from which it has this name. */
function readerOfFolders(name: string): ToolReader {
  return async (files) => {
    const found = [...files.configsByFolder([name])];
    await files.load(found.flatMap(([, paths]) => paths));
    // R takes several words from one line.
    const wordsOf = (paths: string[]): string[] => files.words(paths).flatMap((line) => line.split(/\s+/));
    const layers = new Map(found.map(([folder, paths]) => [folder, allowing(wordsOf(paths), "any-case")]));
    return {
      lists: editable(files.has(name) ? [name] : []),
      layersFor: (path) => foldersAbove(path).flatMap((folder) => layers.get(folder) ?? []),
    };
  };
}

export const readR = readerOfFolders("inst/WORDLIST");
export const readHarper = readerOfFolders(".harper-dictionary.txt");

/** Only a script says which files Aspell is given, so a personal dictionary counts for them all. */
export async function readAspell(files: ConfigFiles): Promise<Tool> {
  const candidates = files.matching(/\.pws$/);
  await files.load(candidates);
  const languageOf = (path: string): string | undefined => ASPELL_HEADER.exec(files.text(path))?.[1];
  const paths = candidates.filter((path) => languageOf(path) !== undefined);
  const allowed = allowing(
    files.words(paths).filter((line) => !ASPELL_HEADER.test(line)),
    "any-case",
  );
  const english = paths.filter((path) => languageOf(path)?.startsWith("en"));
  // Aspell refuses a whole dictionary for one word with a digit or a hyphen, so new words go elsewhere.
  return {
    lists: editable(english, "aspell").map((list) => ({ ...list, forNewWords: false })),
    layersFor: () => [allowed],
  };
}
