// What a pre-commit hook or a GitHub Action tells a checker, beyond the checker's own config.

import type { ConfigFiles } from "./config-files.js";
import { readData, strings, type Table, tableAt, tables } from "./formats/data.js";
import { exclusion, type Layer, type Option } from "./layer.js";
import { boundedPathTest, type PathTest } from "./patterns/globs.js";
import { compilePatterns, inDialect } from "./patterns/pattern.js";
import { isForFormatOf } from "./selection.js";

export const RUNNERS = /^(\.pre-commit-config|\.github\/workflows\/[^/]+)\.ya?ml$/;

/** How a tool is known to those that run it. */
export interface Runnable {
  /** In a runner's text, a sign that it may run the tool. */
  mention: RegExp;
  /** The `id` of its hooks, and what its actions' `uses` hold. */
  hook: RegExp;
  action: RegExp;
  shortFlags: Readonly<Record<string, string>>;
}

interface Runs {
  /** Whether any hook or action runs the tool. */
  isRun: boolean;
  options: Option[];
  /** Excludes a document that pre-commit gives to none of the tool's hooks. */
  layersFor(path: string): Layer[];
}

function optionsOfArguments(words: readonly string[], { shortFlags }: Runnable): [string, unknown][] {
  return words.flatMap((word, at): [string, unknown][] => {
    const [, long, short = "", joined] = /^(?:--([a-z-]+)|-([a-zA-Z]))[= ]?(.*)$/s.exec(word) ?? [];
    const key = long ?? shortFlags[short];
    return key === undefined ? [] : [[key, joined || words[at + 1]]];
  });
}

/** An action's inputs, under the names of the options that they become. */
function optionsOfStep(step: Table): [string, unknown][] {
  return Object.entries(tableAt(step, "with") ?? {}).map(([input, value]) => [
    input.replace("words_file", "words").replaceAll("_", "-"),
    value,
  ]);
}

/** `unknown` is the answer of a pattern that is beyond us. */
function searchTest(files: ConfigFiles, path: string, pattern: unknown, unknown: boolean): PathTest | undefined {
  const entries = strings(pattern).map((written) => ({ written, origin: { path } }));
  const [compiled] = compilePatterns(files, entries, inDialect("perl"));
  if (!compiled) return undefined;
  const { regex } = compiled;
  return boundedPathTest(files, { path }, () => (document) => (regex ? document.search(regex) >= 0 : unknown));
}

/** Whether the `exclude` and `files` of a hook, or of the whole config, keep a document out. */
function keepsOut(files: ConfigFiles, path: string, filters: Table): PathTest {
  const isExcluded = searchTest(files, path, filters.exclude, true);
  const isSelected = searchTest(files, path, filters.files, false);
  const isFor = isSelected && isForFormatOf(files.documents.keys(), isSelected);
  return (document) => isExcluded?.(document) === true || (isFor?.(document) === true && !isSelected?.(document));
}

/** Reads each runner once, whichever tools ask. */
export function runsReader(files: ConfigFiles): (tool: Runnable) => Promise<Runs> {
  const parsed = new Map<string, Table>();
  return async (tool) => {
    const paths = files.matching(RUNNERS);
    await files.load(paths);
    const options: Option[] = [];
    const filters: { path: string; tests: PathTest[] }[] = [];
    let isRun = false;
    for (const path of paths.filter((runner) => tool.mention.test(files.text(runner)))) {
      const data = parsed.get(path) ?? (await readData(files, path));
      parsed.set(path, data);
      const hooks = tables(data.repos)
        .flatMap((repo) => tables(repo.hooks))
        .filter(({ id, stages }) => tool.hook.test(strings(id)[0] ?? "") && strings(stages).join() !== "commit-msg");
      const steps = tables(Object.values(tableAt(data, "jobs") ?? {}))
        .flatMap((job) => tables(job.steps))
        .filter(({ uses }) => tool.action.test(strings(uses)[0] ?? ""));
      const given = [
        ...hooks.flatMap(({ args }) => optionsOfArguments(strings(args), tool)),
        ...steps.flatMap(optionsOfStep),
      ];
      // A value that the workflow works out as it runs cannot be known.
      for (const [key, value] of given) if (!strings(value)[0]?.includes("${{")) options.push({ key, value, path });
      isRun ||= hooks.length + steps.length > 0;
      const forAll = hooks.length > 0 ? [keepsOut(files, path, data)] : [];
      for (const hook of hooks) filters.push({ path, tests: [...forAll, keepsOut(files, path, hook)] });
    }
    const isKeptOut: PathTest = (document) => filters.every(({ tests }) => tests.some((test) => test(document)));
    return { isRun, options, layersFor: (document) => exclusion(isKeptOut(document) && filters[0]?.path) };
  };
}

/** The files that options with these names give as the tool's config. */
export function namedConfigs(files: ConfigFiles, options: readonly Option[], ...keys: readonly string[]): string[] {
  const found = options
    .filter(({ key }) => keys.includes(key))
    .flatMap(({ path, value }) => strings(value).flatMap((reference) => files.find({ path }, "", reference) ?? []));
  return [...new Set(found)];
}
