import type { ConfigFiles } from "./config-files.js";
import { foldersAbove } from "./paths.js";
import type { Lines } from "./patterns/spans.js";
import type { Place } from "./place.js";

/** Given a document, says which places in it are silenced. */
export type Mask = (lines: Lines) => (place: Place) => boolean;

/** What one config says about a document. Documents with the same settings get the same object. */
export interface Layer {
  /** The config that excludes the document. */
  excludedBy?: string;
  allows?(word: string): boolean;
  forbids?(word: string): boolean;
  /** Each word, as listed, and its replacement. */
  corrections?: readonly (readonly [string, string])[];
  masks?: readonly Mask[];
  /** Reads the document's cspell directives, which may refer to its config. */
  cspellDirectives?: Mask;
}

/** Where a list of allowed words is kept, or could be. */
export interface ListPlace {
  path: string;
  syntax:
    | "lines"
    | "regex-lines"
    | "sectioned-lines"
    | "aspell"
    | "json"
    | "yaml"
    | "toml"
    | "toml-commas"
    | "toml-table"
    | "ini";
  /** The way to the list in a structured file. */
  keys?: readonly string[];
  /** Whether an entry with capitals covers other cases too. */
  anyCase: boolean;
  /** Set where the tool's config says that new words go here, or that they do not. */
  forNewWords?: boolean;
  /** New words go here only if the repository has no other place for them. */
  isLastResort?: boolean;
}

/** One spell checker's settings in a repository. */
export interface Tool {
  /** A layer that excludes the document comes beside the others, not in their place. */
  layersFor(path: string): readonly Layer[];
  /** The lists that apply to the whole repository, likeliest first. */
  lists: readonly ListPlace[];
}

export interface NamedTool extends Tool {
  name: string;
}

/** One of a tool's options, by its long name, and the file that sets it. */
export interface Option {
  key: string;
  value: unknown;
  path: string;
}

/** `isRun` says whether a pre-commit hook or a GitHub Action runs the tool, and `options` are what they give it. */
export type ToolReader = (files: ConfigFiles, options: readonly Option[], isRun: boolean) => Promise<Tool>;

/** The layer that excludes a document, if a config does. */
export function exclusion(excludedBy: string | undefined | false): Layer[] {
  return excludedBy ? [{ excludedBy }] : [];
}

/** The root's config and the nearest one above a document: what a tool that is run from either place would use. */
export function rootAndNearest<Config>(byFolder: ReadonlyMap<string, Config>, path: string): Config[] {
  const nearest = foldersAbove(path).find((folder) => byFolder.has(folder)) ?? "";
  return [...new Set(["", nearest])].flatMap((folder) => {
    const config = byFolder.get(folder);
    return config === undefined ? [] : [config];
  });
}

/** Builds once for each distinct sequence of parts. */
export function cachedByParts<Part extends object, Result>(
  build: (parts: readonly Part[]) => Result,
): (parts: readonly Part[]) => Result {
  const numbers = new Map<Part, number>();
  const results = new Map<string, Result>();
  return (parts) => {
    for (const part of parts) if (!numbers.has(part)) numbers.set(part, numbers.size);
    const key = parts.map((part) => numbers.get(part)).join();
    if (!results.has(key)) results.set(key, build(parts));
    return results.get(key) as Result;
  };
}
