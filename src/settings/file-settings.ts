import { codespellDirectives } from "../checkers/codespell/directives.js";
import { type ConfigFiles, quote } from "../checkers/config-files.js";
import { cspellDirectives } from "../checkers/cspell/directives.js";
import { cachedByParts, type Layer, type Mask, type Tool } from "../checkers/layer.js";
import { boundedPathTest, loadPicomatch, nestedGlob, type PathTest } from "../checkers/patterns/globs.js";
import { Lines } from "../checkers/patterns/spans.js";
import { sphinxDirectives } from "../checkers/sphinx/directives.js";
import { valeDirectives } from "../checkers/vale/directives.js";
import { allowing } from "../checkers/word-set.js";
import { formatNamed } from "../formats/index.js";
import type { Config } from "./config.js";
import { fixtureTest, namesFixtures } from "./fixtures.js";
import { ownDirectives } from "./own-directives.js";
import { DIRECTIVE_HINT, type FileSettings } from "./settings.js";

const MOST_CHECKED_GLOBS = 20;

/** The last glob that matches decides, and `!` turns one round. */
function ownGlobs(files: ConfigFiles, path: string, globs: readonly string[], unmatched: boolean): PathTest {
  if (globs.length === 0) return () => unmatched;
  loadPicomatch();
  return boundedPathTest(files, { path }, () => {
    const tests = globs.map((glob) => ({ selects: !glob.startsWith("!"), test: nestedGlob(glob.replace(/^!/, "")) }));
    return (document) => tests.findLast(({ test }) => test(document))?.selects ?? unmatched;
  });
}

/** An `include` that matches nothing would pass for a clean scan. A config from elsewhere may be private, and is not quoted. */
function reportIdleGlobs(files: ConfigFiles, path: string, globs: readonly string[]): void {
  const [documents, wanted] = [[...files.documents.keys()], globs.filter((glob) => !glob.startsWith("!"))];
  const isIdle = (some: readonly string[]): boolean =>
    !documents.some(ownGlobs(files, path, some, false)) && files.undecided.size === 0;
  if (wanted.length === 0) return;
  if (files.has(path)) {
    for (const glob of wanted.slice(0, MOST_CHECKED_GLOBS).filter((each) => isIdle([each])))
      files.report({ path }, `${quote(glob)} under \`include\` matches no file of a format that is read`);
  }
  if ((!files.has(path) || wanted.length > MOST_CHECKED_GLOBS) && isIdle(wanted))
    files.report({ path }, "`include` matches no file of a format that is read");
}

/** Another tool's correction is taken only if it is plain words, and changes more than their case. */
function isUsable([word, replacement]: readonly [string, string]): boolean {
  const isPlain = (text: string): boolean => /^[\p{L}\p{N}][\p{L}\p{M}\p{N} .'’-]{0,99}$/u.test(text);
  return isPlain(word) && isPlain(replacement) && word.toLowerCase() !== replacement.toLowerCase();
}

/** Joins our config, at `configPath`, with the other tools'. Whatever any of them allows is allowed. */
export function settingsByFile(
  files: ConfigFiles,
  config: Config,
  configPath: string,
  tools: readonly Tool[],
): (path: string) => FileSettings {
  const own = allowing(config.words, "any-case");
  const lowerCase = ([word, fix]: readonly [string, string]): [string, string] => [word.toLowerCase(), fix];
  const ownCorrections = new Map(Object.entries(config.corrections).map(lowerCase));
  const isNegated = (glob: string): boolean => glob.startsWith("!");
  const isIncluded = ownGlobs(files, configPath, config.include, config.include.every(isNegated));
  const forFixtures = config.include.filter((glob) => !isNegated(glob) && namesFixtures(glob));
  const isAskedFor = ownGlobs(files, configPath, forFixtures, false);
  const isExcluded = ownGlobs(files, configPath, config.exclude, false);
  reportIdleGlobs(files, configPath, config.include);
  const isFixture = fixtureTest((pattern) => files.matching(pattern));

  const correctionsOf = cachedByParts((lists: readonly NonNullable<Layer["corrections"]>[]) => {
    return new Map([...lists.flat().filter(isUsable).map(lowerCase), ...ownCorrections]);
  });
  const combine = cachedByParts((layers: readonly Layer[]): FileSettings => {
    const masks = [...new Set([own, ...layers].flatMap((layer) => layer.masks ?? []))];
    const cspell = layers.find((layer) => layer.cspellDirectives)?.cspellDirectives ?? cspellDirectives(files);
    const directives: Mask[] = [cspell, codespellDirectives, valeDirectives, sphinxDirectives];
    return {
      allows: (word) =>
        own.allows(word) || (!ownCorrections.has(word.toLowerCase()) && layers.some((layer) => layer.allows?.(word))),
      forbids: (word) => !own.allows(word) && layers.some((layer) => layer.forbids?.(word)),
      corrections: correctionsOf(layers.flatMap(({ corrections }) => (corrections?.length ? [corrections] : []))),
      hasPatterns: masks.length > 0,
      unsilenced: (text, places, comment = formatNamed("markdown").comment) => {
        const lines = new Lines(text);
        let left = [...places];
        for (const mask of DIRECTIVE_HINT.test(text) ? [ownDirectives(comment), ...directives, ...masks] : masks) {
          if (left.length === 0) break;
          const silences = mask(lines);
          left = left.filter((place) => !silences(place));
        }
        return left;
      },
    };
  });

  return (path) => {
    const isText = path === files.unnamed;
    if (!isText && (!isIncluded(path) || isExcluded(path))) return { ...combine([]), excludedBy: configPath };
    const layers = tools.flatMap((tool) => tool.layersFor(path));
    if (isText) return combine(layers.filter(({ excludedBy }) => excludedBy === undefined));
    const excludedBy = layers.find((layer) => layer.excludedBy)?.excludedBy ?? files.undecided.get(path);
    if (excludedBy !== undefined) return { ...combine([]), excludedBy };
    if (isAskedFor(path)) return { ...combine(layers), isFixture: false };
    return isFixture(path) ? { ...combine(layers), isFixture: true } : combine(layers);
  };
}
