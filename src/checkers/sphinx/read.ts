import type { ConfigFiles } from "../config-files.js";
import type { Tool } from "../layer.js";
import { folderOf } from "../paths.js";
import { editable } from "../plain-lists.js";
import { allowing } from "../word-set.js";
import { SPHINX_CONFIG, USUAL_LIST } from "./names.js";

/** The config is a program, and is never run: only a string, or a list or tuple of them, is understood. */
const SETTING = /^[ \t]*spelling_word_list_filename[ \t]*\+?=[ \t]*(\[[^\]]{0,2000}\]|\([^)]{0,2000}\)|["'].*)/gm;
const STRING = /#.*|"([^"\n]*)"|'([^'\n]*)'/g;

function namedLists(files: ConfigFiles, path: string): string[] {
  return Array.from(files.text(path).matchAll(SETTING), ([, value = ""]) => [...value.matchAll(STRING)])
    .flat()
    .flatMap(([, double, single]) => (double ?? single)?.split(",") ?? [])
    .flatMap((reference) => files.resolve({ path }, folderOf(path), reference) ?? [])
    .filter((list) => files.has(list));
}

/** The pages often include the README, the changelog and docstrings, so the words count for every document. */
export async function read(files: ConfigFiles): Promise<Tool> {
  const named = files.matching(SPHINX_CONFIG).flatMap((path) => namedLists(files, path));
  const paths = [...new Set([...named, ...files.matching(USUAL_LIST)])];
  await files.load(paths);
  const allowed = allowing(files.words(paths), "any-case");
  return { lists: editable(paths), layersFor: () => [allowed] };
}
