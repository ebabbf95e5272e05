import type { ConfigFiles } from "./config-files.js";
import { typosTypesOf } from "./file-types.js";
import { readData, strings, type Table, tableAt } from "./formats/data.js";
import { exclusion, type Layer, type ListPlace, type Option, rootAndNearest, type Tool } from "./layer.js";
import { folderOf, nameOf, within } from "./paths.js";
import { boundedPathTest, loadIgnore, loadPicomatch, nestedGlob, type PathTest } from "./patterns/globs.js";
import { compilePatterns, inDialect, type Pattern, textMask, wordTest } from "./patterns/pattern.js";
import { namedConfigs } from "./runners.js";
import { isForFormatOf } from "./selection.js";
import { allowing, WordSet } from "./word-set.js";

const NAMES = ["typos.toml", "_typos.toml", ".typos.toml", "Cargo.toml", "pyproject.toml"];
/** Where the settings are in a file that is not typos' own. */
const NESTED_AT: Record<string, string[][]> = {
  "Cargo.toml": [
    ["workspace", "metadata", "typos"],
    ["package", "metadata", "typos"],
  ],
  "pyproject.toml": [["tool", "typos"]],
};
const MAX_TYPES = 100;
const MAX_IGNORE_FILES = 100;
const EVERYTHING = /^\/?\*+(\/\*+)?(\.\*)?$/;

interface TyposConfig {
  path: string;
  keys: string[];
  settings: Table;
}

async function firstConfig(files: ConfigFiles, paths: readonly string[]): Promise<TyposConfig | undefined> {
  for (const path of paths) {
    const places = NESTED_AT[nameOf(path)];
    if (places && !files.text(path).includes("typos")) continue;
    const data = await readData(files, path);
    for (const keys of places ?? [[]]) {
      const settings = tableAt(data, ...keys);
      if (settings) return { path, keys, settings };
    }
  }
  return undefined;
}

/** `[default]` or a `[type.NAME]`. A word mapped to itself is allowed, to nothing forbidden, to another corrected. */
function layerOf(files: ConfigFiles, path: string, settings: Table): Layer {
  const pairsAt = (key: string): [string, string][] =>
    Object.entries(tableAt(settings, key) ?? {}).flatMap(([word, fix]) =>
      typeof fix === "string" ? [[word, fix]] : [],
    );
  const patternsAt = (...keys: string[]): Pattern[] => {
    const entries = keys.flatMap((key) => strings(settings[key])).map((written) => ({ written, origin: { path } }));
    return compilePatterns(files, entries, inDialect("rust"));
  };
  const [words, identifiers] = [pairsAt("extend-words"), pairsAt("extend-identifiers")];
  const isSameWord = ([word, fix]: [string, string]): boolean => word.toLowerCase() === fix.toLowerCase();
  const keyOf = ([word]: [string, string]): string => word;
  const validWords = allowing(words.filter(isSameWord).map(keyOf), "any-case");
  const validIdentifiers = allowing(identifiers.filter(isSameWord).map(keyOf), "exact");
  // A correction holds in every case, so an identifier with capitals cannot become one.
  const wrong = [...words, ...identifiers.filter(([name]) => name === name.toLowerCase())].filter(
    (pair) => !isSameWord(pair),
  );
  const forbidden = new WordSet(wrong.map(keyOf), "any-case");
  const matchesValid = wordTest(files, patternsAt("extend-ignore-words-re", "extend-ignore-identifiers-re"));
  const ignored = patternsAt("extend-ignore-re");
  return {
    allows: (word) => validWords.allows(word) || validIdentifiers.allows(word) || matchesValid(word) !== false,
    forbids: (word) => forbidden.has(word),
    corrections: wrong,
    masks: [...validWords.masks, ...validIdentifiers.masks, ...(ignored.length > 0 ? [textMask(files, ignored)] : [])],
  };
}

/** Lines in .gitignore syntax, tried on the paths that `pathsOf` gives for a document. */
function ignoreTest(
  files: ConfigFiles,
  path: string,
  globs: string[],
  pathsOf: (document: string) => string[],
): PathTest {
  if (globs.length === 0) return () => false;
  const ignore = loadIgnore();
  return boundedPathTest(files, { path }, () => {
    const list = ignore({ ignorecase: false, allowRelativePaths: true }).add(globs);
    return (document) => pathsOf(document).some((each) => list.ignores(each));
  });
}

/** typos starts its globs from wherever it is run: the root, or the config's own folder. */
function exclusions(files: ConfigFiles, folder: string, { path, settings }: TyposConfig): PathTest {
  const globs = strings(tableAt(settings, "files")?.["extend-exclude"]);
  const testOf = (some: string[]): PathTest =>
    ignoreTest(files, path, some, (document) => [document, within(folder, document) ?? document]);
  const isExcluded = testOf(globs);
  const named = globs.filter((glob) => !EVERYTHING.test(glob));
  if (named.length === globs.length || !globs.some((glob) => glob.startsWith("!"))) return isExcluded;
  // "Everything but these", with no file of some format among them, says what typos is used for, not what to leave alone.
  const documents = [...files.documents.keys()].filter((document) => within(folder, document) !== undefined);
  const [isFor, isNamed] = [isForFormatOf(documents, (document) => !isExcluded(document)), testOf(named)];
  return (document) => (isFor(document) ? isExcluded : isNamed)(document);
}

/** The `.ignore` files that typos obeys unless told not to, and the globs that a hook gives it. */
async function otherExclusions(
  files: ConfigFiles,
  given: readonly Option[],
  obeysIgnoreFiles: boolean,
): Promise<{ path: string; test: PathTest }[]> {
  const found = obeysIgnoreFiles ? [...files.configsByFolder([".ignore"]).values()].flat() : [];
  const paths = found.slice(0, MAX_IGNORE_FILES);
  await files.load(paths);
  const lists = [
    ...paths.map((path) => ({
      path,
      folder: folderOf(path),
      globs: files.entries(path).map(({ written }) => written),
    })),
    ...given.flatMap(({ key, path, value }) => (key === "exclude" ? { path, folder: "", globs: strings(value) } : [])),
  ];
  return lists.map(({ path, folder, globs }) => ({
    path,
    test: ignoreTest(files, path, globs, (document) => strings(within(folder, document))),
  }));
}

function layersOf(files: ConfigFiles, folder: string, config: TyposConfig): (document: string) => Layer[] {
  const { path, settings } = config;
  const isExcluded = exclusions(files, folder, config);
  const defaults = tableAt(settings, "default") ?? {};
  const base = layerOf(files, path, defaults);
  const names = Object.keys(tableAt(settings, "type") ?? {});
  if (names.length > MAX_TYPES) files.report({ path }, `only the first ${MAX_TYPES} file types are read`);
  const types = names.slice(0, MAX_TYPES).map((name) => {
    const type = tableAt(settings, "type", name) ?? {};
    const globs = strings(type["extend-glob"]);
    if (globs.length > 0) loadPicomatch();
    const matches = boundedPathTest(files, { path }, () => {
      const tests = globs.map(nestedGlob);
      return (document) => tests.some((test) => test(nameOf(document)));
    });
    return { name, matches, checks: type["check-file"], layer: layerOf(files, path, type) };
  });
  return (document) => {
    const type =
      types.findLast(({ matches }) => matches(document)) ??
      types.find(({ name }) => typosTypesOf(document).includes(name));
    const isOff = isExcluded(document) || (type?.checks ?? defaults["check-file"]) === false;
    return [base, ...(type ? [type.layer] : []), ...exclusion(isOff && path)];
  };
}

export async function read(files: ConfigFiles, given: readonly Option[], isRun: boolean): Promise<Tool> {
  // typos reads a config that it is given on top of the one that it finds.
  const named = namedConfigs(files, given, "config");
  const found = [...files.configsByFolder(NAMES)];
  const candidates = [...named.map((path): [string, string[]] => ["", [path]]), ...found];
  await files.load(candidates.flatMap(([, paths]) => paths));
  const byFolder = new Map<string, ((document: string) => Layer[])[]>();
  const atRoot = new Map<string, TyposConfig>();
  for (const [folder, paths] of candidates) {
    const config = await firstConfig(files, paths);
    if (!config || atRoot.has(config.path)) continue;
    byFolder.set(folder, [...(byFolder.get(folder) ?? []), layersOf(files, folder, config)]);
    if (folder === "") atRoot.set(config.path, config);
  }
  const isTurnedOff = ({ settings }: TyposConfig): boolean =>
    ["ignore-files", "ignore-dot"].some((key) => tableAt(settings, "files")?.[key] === false);
  const isInUse = byFolder.size > 0 || isRun;
  const others = await otherExclusions(files, given, isInUse && ![...atRoot.values()].some(isTurnedOff));
  return {
    lists: Array.from(atRoot.values(), ({ path, keys }): ListPlace => {
      return { path, syntax: "toml-table", keys: [...keys, "default", "extend-words"], anyCase: true };
    }),
    layersFor: (path) => [
      ...rootAndNearest(byFolder, path).flatMap((configs) => configs.flatMap((layers) => layers(path))),
      ...exclusion(others.find(({ test }) => test(path))?.path),
    ],
  };
}
