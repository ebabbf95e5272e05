import type { ConfigFiles } from "./config-files.js";
import { exclusion, type Layer, type ListPlace, type Mask, type Tool } from "./layer.js";
import { boundedPathTest, type PathTest } from "./patterns/globs.js";
import { compilePatterns, inDialect, lineMask, type Pattern, wordTest } from "./patterns/pattern.js";
import { overlapping, type Span } from "./patterns/spans.js";
import { isForFormatOf } from "./selection.js";
import { allowing, formsOf } from "./word-set.js";

/** A list is `name.txt`, or any `.txt` file in the folder `name`. */
const LIST = /^(?:(.*?)\/)?(allow|expect|reject|excludes|only|patterns)(?:\/[^/]+)?\.txt$/;
const USUAL_FOLDER = /^\.github\/actions\/spell[^/]*$/;
const MAX_FOLDERS = 10;
const MAX_DELIMITERS = 100;

/** The folders that workflows give as the action's `config`. */
async function configuredFolders(files: ConfigFiles): Promise<string[]> {
  const workflows = files.matching(/^\.github\/workflows\/[^/]+\.ya?ml$/);
  await files.load(workflows);
  return workflows
    .filter((path) => files.text(path).includes("check-spelling/check-spelling"))
    .flatMap((path) =>
      files.entries(path).flatMap(({ written, origin }) => {
        const folder = /^config:\s*["']?([^\s"']+)/.exec(written)?.[1];
        return (folder && files.resolve(origin, "", folder)) ?? [];
      }),
    );
}

/** `block-delimiters.list` has pairs of lines: the text that starts a block to skip, and the text that ends it. */
function blockMask(markers: readonly string[]): Mask {
  return ({ text }) => {
    const spans: Span[] = [];
    for (let at = 0; at + 1 < Math.min(markers.length, 2 * MAX_DELIMITERS); at += 2) {
      const [opening = "", closing = ""] = markers.slice(at, at + 2);
      for (let start = text.indexOf(opening); start >= 0; ) {
        const closed = text.indexOf(closing, start + opening.length);
        const end = closed < 0 ? text.length : closed + closing.length;
        spans.push({ start, end });
        start = text.indexOf(opening, end);
      }
    }
    return overlapping(spans);
  };
}

/** The action lists only the stem of a word whose plural or past tense it also expects. */
function stemOf(word: string): string {
  return word.replace(/ies$/i, "y").replace(/(?<=.)(?:['’]?s|['’]d|(?<=[^aeiou])ed)$/i, "");
}

async function readFolder(files: ConfigFiles, folder: string, paths: readonly string[]): Promise<Tool> {
  const delimiters = `${folder}/block-delimiters.list`;
  await files.load([...paths, delimiters]);
  const pathsOf = (name: string): string[] => paths.filter((path) => LIST.exec(path)?.[2] === name);
  const patternsOf = (name: string, build = inDialect("perl")): Pattern[] =>
    compilePatterns(
      files,
      pathsOf(name).flatMap((path) => files.entries(path)),
      build,
    );
  const pathTestOf = (name: string): PathTest => {
    const [path] = pathsOf(name);
    if (path === undefined) return () => false;
    const patterns = patternsOf(name);
    return boundedPathTest(files, { path }, () => (document) => {
      return patterns.some(({ regex }) => (regex ? document.search(regex) >= 0 : name === "excludes"));
    });
  };

  const allowed = allowing(files.words(pathsOf("allow")), "any-case");
  const expected = allowing(files.words(pathsOf("expect")), "any-case");
  const isExpected = (word: string): boolean => expected.allows(word) || expected.allows(stemOf(word));
  const matchesRejected = wordTest(files, patternsOf("reject", inDialect("perl", "^", "$")));
  const rejections = (word: string): (boolean | undefined)[] => formsOf(word, "capitals-matter").map(matchesRejected);
  const ignored = patternsOf("patterns");
  const markers = files.entries(delimiters).map(({ written }) => written.replace(/^\\#/, "#"));
  const layer: Layer = {
    allows: (word) => isExpected(word) || (allowed.allows(word) && !rejections(word).includes(true)),
    forbids: (word) => !isExpected(word) && rejections(word).some((answer) => answer !== false),
    masks: [
      ...allowed.masks,
      ...expected.masks,
      ...(markers.length > 0 ? [blockMask(markers)] : []),
      ...(ignored.length > 0 ? [lineMask(files, ignored)] : []),
    ],
  };
  const [isExcluded, isSelected] = [pathTestOf("excludes"), pathTestOf("only")];
  const isFor = isForFormatOf(files.documents.keys(), isSelected);
  return {
    lists: [...pathsOf("allow"), ...pathsOf("expect")].map((path): ListPlace => {
      return { path, syntax: "lines", anyCase: false };
    }),
    layersFor: (path) => [
      layer,
      ...exclusion(isExcluded(path) && pathsOf("excludes")[0]),
      ...exclusion(isFor(path) && !isSelected(path) && pathsOf("only")[0]),
    ],
  };
}

export async function read(files: ConfigFiles): Promise<Tool> {
  const byFolder = new Map<string, string[]>();
  for (const path of files.matching(LIST)) {
    const folder = LIST.exec(path)?.[1] ?? "";
    if (!byFolder.get(folder)?.push(path)) byFolder.set(folder, [path]);
  }
  const isUsual = (folder: string): boolean => USUAL_FOLDER.test(folder);
  const configured = [...byFolder.keys()].every(isUsual) ? [] : await configuredFolders(files);
  const tools: Tool[] = [];
  for (const [folder, paths] of byFolder) {
    const isUsed = isUsual(folder) || configured.includes(folder);
    if (isUsed && tools.length < MAX_FOLDERS) tools.push(await readFolder(files, folder, paths));
  }
  return {
    lists: tools.flatMap(({ lists }) => lists),
    layersFor: (path) => tools.flatMap((tool) => tool.layersFor(path)),
  };
}
