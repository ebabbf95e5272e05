import { openWordList } from "../checkers/word-lists/word-list.js";
import type { RepositorySource } from "../source/repository-source.js";
import { type LoadOptions, readOwnConfig } from "./load.js";
import { parseConfig } from "./parse-config.js";

/** A glob for this file or folder alone, and not for its namesakes in other folders. */
export function globFor(path: string, isFolder: boolean): string {
  const escaped = path.replace(/[\\[\]*?]|^[!#]| $/g, "\\$&");
  return `${path.includes("/") ? "" : "/"}${escaped}${isFolder ? "/" : ""}`;
}

/** Our config with these globs under `exclude`. Throws a `WordListError` rather than damage it. */
export async function addExcludes(
  source: RepositorySource,
  options: LoadOptions,
  globs: readonly string[],
): Promise<{ path: string; bytes: Uint8Array }> {
  const { path, bytes = new Uint8Array() } = await readOwnConfig(source, options);
  const place = { path, syntax: "yaml", keys: ["exclude"], anyCase: false } as const;
  const list = openWordList(
    place,
    bytes,
    (result) => parseConfig(path, result),
    () => true,
  );
  return { path, bytes: list.update({ add: globs }) };
}
