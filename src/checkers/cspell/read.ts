import type { ConfigFiles } from "../config-files.js";
import { cspellLanguageOf } from "../file-types.js";
import { commaSeparated, strings, syntaxOf, tableAt, tables } from "../formats/data.js";
import {
  cachedByParts,
  exclusion,
  type Layer,
  type ListPlace,
  type Option,
  rootAndNearest,
  type Tool,
} from "../layer.js";
import { loadPicomatch, type PathTest } from "../patterns/globs.js";
import { outsideMask, type Pattern, textMask } from "../patterns/pattern.js";
import { namedConfigs } from "../runners.js";
import { isForFormatOf } from "../selection.js";
import { type CspellConfig, readCspellConfigs } from "./configs.js";
import { compoundMask, cspellDirectives, isForeign } from "./directives.js";
import { cspellPatterns } from "./patterns.js";
import { type Dictionary, excludeOption, type Section, sectionOf, withSubsections, wordsOf } from "./sections.js";
import { type CspellWords, cspellWordRules } from "./words.js";

function lastWith(sections: readonly Section[], key: string): Section | undefined {
  return sections.findLast(({ settings }) => settings[key] !== undefined);
}

function settingOf(sections: readonly Section[], key: string): unknown {
  return lastWith(sections, key)?.settings[key];
}

/** Each `!` before a name turns it round, and the entry with the most decides. */
function enabledDictionaries(sections: readonly Section[]): Dictionary[] {
  const weights = new Map<string, number>();
  const references = sections.flatMap(({ settings }) => [settings.dictionaries, settings.noSuggestDictionaries]);
  for (const reference of references.flatMap(strings)) {
    const name = reference.trim().replace(/^!+/, "");
    weights.set(name, Math.max(weights.get(name) ?? 0, reference.trim().length - name.length));
  }
  const defined = new Map(sections.flatMap(({ dictionaries }) => dictionaries.map((entry) => [entry.name, entry])));
  return [...defined.values()].filter(({ name }) => (weights.get(name) ?? 1) % 2 === 0);
}

function readDictionary(files: ConfigFiles, { path = "", definition }: Dictionary): CspellWords {
  const lines = files.entries(path).map(({ written }) => written.split("#")[0]?.trim() ?? "");
  const isSplit = definition.type === "W" || definition.type === "C" || /cspell-tools:.*\ssplit/.test(files.text(path));
  const words = isSplit ? lines.flatMap((line) => line.split(/[\s,;]+/)) : lines;
  if (definition.kind === "flag-words") return wordsOf({ flagWords: words });
  if (definition.kind === "ignore-words") return wordsOf({ ignoreWords: words });
  return wordsOf(definition, definition.kind === "suggest-words" ? [] : words);
}

/** The sections that apply to a document, weakest first. */
function sectionsFor(tops: readonly Section[], path: string): { sections: Section[]; fileType: string } {
  const byPath = [...tops, ...tops.flatMap(({ overrides }) => overrides.filter(({ selects }) => selects?.(path)))];
  const fileType = commaSeparated(settingOf(byPath, "languageId"))[0] ?? cspellLanguageOf(path);
  const plain = (locale: string): string => locale.toLowerCase().replace(/[-_]/g, "");
  const locales = ["*", ...commaSeparated(settingOf(byPath, "language") ?? "en").map(plain)];
  const byLanguage = byPath
    .flatMap(({ languageSettings }) => languageSettings)
    .filter(({ settings }) => {
      const types = commaSeparated(settings.languageId ?? "*").map((type) => type.toLowerCase());
      const isForType = types.includes(fileType) || types.includes("*") || types.every((type) => type[0] === "!");
      const isForLocale = commaSeparated(settings.locale ?? settings.local ?? "*").some((locale) =>
        locales.includes(plain(locale)),
      );
      return isForType && isForLocale && !types.includes(`!${fileType}`);
    });
  return { sections: [...byPath, ...byLanguage], fileType };
}

function excludingSection(sections: readonly Section[], path: string, fileType: string): Section | undefined {
  if (settingOf(sections, "enabled") === false) return lastWith(sections, "enabled");
  if (isForeign(commaSeparated(settingOf(sections, "language")))) return lastWith(sections, "language");
  return sections.find(
    ({ settings, ignores }) =>
      ignores?.(path) ||
      tableAt(settings.enabledFileTypes)?.[fileType] === false ||
      strings(settings.enableFiletypes).includes(`!${fileType}`),
  );
}

function layerOf(files: ConfigFiles, sections: readonly Section[], wordsIn: (from: Dictionary) => CspellWords): Layer {
  const named = new Map(
    sections
      .flatMap(({ settings }) => tables(settings.patterns))
      .map(({ name, pattern }) => [String(strings(name)[0]).toLowerCase(), strings(pattern)]),
  );
  const patternsOf = (key: string, from: readonly Section[]): Pattern[] => {
    const entries = from.flatMap(({ path, settings }) =>
      strings(settings[key]).map((written) => ({ written, origin: { path } })),
    );
    return cspellPatterns(files, entries, named);
  };
  const ignored = patternsOf("ignoreRegExpList", sections);
  const including = sections.filter(({ settings }) => strings(settings.includeRegExpList).length > 0).slice(-1);
  const [inline, dictionaries] = [sections.map(({ words }) => words), enabledDictionaries(sections).map(wordsIn)];
  const caseSensitive = settingOf(sections, "caseSensitive") === true;
  const allowsCompounds = settingOf(sections, "allowCompoundWords") === true;
  const wordRules = cspellWordRules(inline, dictionaries, caseSensitive);
  const defined = new Map(sections.flatMap(({ dictionaries }) => dictionaries.map((entry) => [entry.name, entry])));
  return {
    ...wordRules,
    corrections: [...inline, ...dictionaries]
      .flatMap(({ corrections }) => corrections)
      .filter(([word]) => wordRules.forbids(word)),
    masks: [
      ...wordRules.masks,
      ...(allowsCompounds ? [compoundMask] : []),
      ...(ignored.length > 0 ? [textMask(files, ignored)] : []),
      ...(including.length > 0 ? [outsideMask(files, patternsOf("includeRegExpList", including))] : []),
    ],
    cspellDirectives: cspellDirectives(files, {
      patterns: named,
      caseSensitive,
      allowsCompounds,
      dictionary: (name) => {
        const dictionary = defined.get(name);
        return dictionary && wordsIn(dictionary);
      },
    }),
  };
}

function listsOf(configs: readonly CspellConfig[], tops: readonly Section[]): ListPlace[] {
  const anyCase = settingOf(tops, "caseSensitive") !== true;
  const listAt = ({ path, keyPrefix }: CspellConfig, key: string): ListPlace => {
    return { path, syntax: syntaxOf(path), keys: keyPrefix.with(-1, `${keyPrefix.at(-1)}${key}`), anyCase };
  };
  const inline = configs.toReversed().map((config) => listAt(config, "words"));
  const ignored = configs
    .filter(({ settings }) => settings.ignoreWords !== undefined)
    .map((config) => ({ ...listAt(config, "ignoreWords"), forNewWords: false }));
  const wordFiles = enabledDictionaries(tops).flatMap(({ path, definition }): ListPlace[] => {
    const isKept = definition.addWords !== false && (definition.kind ?? "words") === "words";
    if (path === undefined || path.endsWith(".gz") || !isKept) return [];
    return [{ path, syntax: "lines", anyCase, forNewWords: definition.addWords === true || undefined }];
  });
  return [...inline.slice(0, 1), ...wordFiles, ...inline.slice(1), ...ignored];
}

export async function read(files: ConfigFiles, given: readonly Option[]): Promise<Tool> {
  const configs = await readCspellConfigs(files, namedConfigs(files, given, "config"));
  const excludes = given
    .filter(({ key }) => key === "exclude")
    .map((option) => ({ path: option.path, test: excludeOption(files, option) }));
  const sections = new Map([...new Set([...configs.values()].flat())].map((one) => [one, sectionOf(files, one)]));
  const byFolder = new Map(
    Array.from(configs, ([folder, chain]) => [folder, chain.flatMap((config) => sections.get(config) ?? [])]),
  );
  const all = [...sections.values()].flatMap(withSubsections);
  await files.load(all.flatMap(({ dictionaries }) => dictionaries.flatMap(({ path }) => path ?? [])));
  if (excludes.length > 0 || all.some(({ ignores, selects }) => ignores ?? selects)) loadPicomatch();

  const dictionaries = new Map<Dictionary, CspellWords>();
  const wordsIn = (dictionary: Dictionary): CspellWords => {
    if (!dictionaries.has(dictionary)) dictionaries.set(dictionary, readDictionary(files, dictionary));
    return dictionaries.get(dictionary) as CspellWords;
  };
  const layerFor = cachedByParts((parts: readonly Section[]) => layerOf(files, parts, wordsIn));

  const root = byFolder.get("") ?? [];
  const selecting = root.filter(({ selects }) => selects);
  const isSelected: PathTest = (path) => selecting.some(({ selects }) => selects?.(path));
  const isFor = isForFormatOf(files.documents.keys(), isSelected);
  return {
    lists: listsOf(configs.get("") ?? [], root),
    layersFor: (path) => {
      const tops = [...new Set(rootAndNearest(byFolder, path).flat())];
      const applying = sectionsFor(tops, path);
      const excluding = excludingSection(applying.sections, path, applying.fileType);
      return [
        layerFor(applying.sections),
        ...exclusion(isFor(path) && !isSelected(path) && selecting.at(-1)?.path),
        ...exclusion(excluding?.path ?? excludes.find(({ test }) => test?.(path))?.path),
      ];
    },
  };
}
