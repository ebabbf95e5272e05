import { ConfigFiles } from "../checkers/config-files.js";
import { MAX_STRUCTURED_LENGTH } from "../checkers/formats/data.js";
import type { ListPlace } from "../checkers/layer.js";
import { readTools } from "../checkers/read-tools.js";
import { openWordList, type WordList } from "../checkers/word-lists/word-list.js";
import type { RepositorySource } from "../source/repository-source.js";
import { encode } from "../text/encoding.js";
import { type LoadOptions, readOwnConfig } from "./load.js";
import { parseConfig } from "./parse-config.js";

const NO_BYTES = new Uint8Array();

/** A list, and the other checkers that read it. */
export type ProjectList = WordList & { tools: readonly string[] };
type Place = ListPlace & Pick<ProjectList, "tools">;

/** Two tools may share a list, which must then suit the stricter. */
function distinct(places: readonly Place[]): Place[] {
  const byName = new Map<string, Place>();
  for (const place of places) {
    const name = [place.path, ...(place.keys ?? [])].join("\n");
    const first = byName.get(name) ?? place;
    byName.set(name, {
      ...first,
      anyCase: first.anyCase && place.anyCase,
      tools: [...new Set([...first.tools, ...place.tools])],
    });
  }
  return [...byName.values()];
}

function bytesOf(files: ConfigFiles, { path, keys }: ListPlace): Uint8Array | undefined {
  if (!files.has(path)) return NO_BYTES;
  const decoded = files.decoded(path);
  return decoded && (!keys || decoded.text.length <= MAX_STRUCTURED_LENGTH) ? encode(decoded) : undefined;
}

/** `isNew` is for our own config, where neither the repository nor its organisation has one. */
function rankOf({ forNewWords, isLastResort }: ListPlace, isInUse: boolean, isNew: boolean): number {
  if (forNewWords !== undefined) return forNewWords ? 0 : 5;
  return isNew ? 4 : isLastResort ? 3 : isInUse ? 1 : 2;
}

/**
 * Every list of words that are allowed in the whole repository, with the one for new words first.
 * Throws a `ConfigError` if our own config is bad.
 */
export async function findWordLists(
  source: RepositorySource,
  options: LoadOptions = {},
): Promise<[ProjectList, ...ProjectList[]]> {
  // A new config starts as a copy of the organisation's, which it would otherwise hide.
  const { path, bytes = NO_BYTES } = await readOwnConfig(source, options);
  parseConfig(path, bytes);
  const files = new ConfigFiles(source);
  const own: Place = { path, syntax: "yaml", keys: ["words"], anyCase: true, tools: [] };
  const places = distinct(
    (await readTools(files)).flatMap(({ name, lists }) => lists.map((list) => ({ ...list, tools: [name] }))),
  );
  const ranked = [...places, own].map((place) => {
    const list =
      place === own
        ? openWordList(own, bytes, (result) => parseConfig(path, result))
        : openWordList(place, bytesOf(files, place));
    const isInUse = files.has(place.path) && (list.words.length > 0 || list.fault !== undefined);
    return { list: { ...list, tools: place.tools }, rank: rankOf(place, isInUse, place === own && bytes.length === 0) };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ list }) => list) as [ProjectList];
}

/** For each other checker that will not learn of words added to the first list: its own list, and the words it lacks. */
export function alsoNeeded(
  [target, ...others]: readonly ProjectList[],
  words: readonly string[],
): { tool: string; path: string; lacking: string[] }[] {
  const tools = new Set(others.flatMap((list) => list.tools).filter((tool) => !target?.tools.includes(tool)));
  return [...tools].flatMap((tool) => {
    const lists = others.filter((list) => list.tools.includes(tool));
    const lacking = words.filter((word) => !lists.some((list) => list.covers(word)));
    return lists[0] && lacking.length > 0 ? { tool, path: lists[0].path, lacking } : [];
  });
}
