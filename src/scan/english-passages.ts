import { LANGUAGES, type LanguageMix, localeScope, readableLanguages } from "../proofread/language.js";
import type { IndexedFile, RepositoryIndex } from "./repository-index.js";

const FOREIGN = LANGUAGES.indexOf("foreign");

export interface EnglishPassages {
  /** For each file: its passages count if their place in `LANGUAGES` is below this. 0 for a translation. */
  limits: readonly number[];
  /** For each passage: 1 if it counts in any file. */
  isEnglish: Uint8Array;
}

function mixOf(index: RepositoryIndex, { from, to }: IndexedFile): LanguageMix {
  const mix = { foreign: 0, all: 0 };
  for (let at = from; at < to; at++) {
    const passage = index.passages[at] as number;
    mix.all += index.sizes[passage] as number;
    if (index.languages[passage] === FOREIGN) mix.foreign += index.sizes[passage] as number;
  }
  return mix;
}

/** Which passages are English prose, judged by their own words, their file's and those of their locale's folder. */
export function englishPassages(index: RepositoryIndex): EnglishPassages {
  const scopes = new Map<string, LanguageMix>();
  const mixes = index.files.map((file) => {
    const [mix, name] = [mixOf(index, file), localeScope(file.path)];
    if (name === undefined) return { mix };
    const scope = scopes.get(name) ?? { foreign: 0, all: 0 };
    scope.foreign += mix.foreign;
    scope.all += mix.all;
    scopes.set(name, scope);
    return { mix, scope };
  });
  const limits = mixes.map(({ mix, scope }) => {
    const readable = readableLanguages(mix, scope);
    return readable === "none" ? 0 : LANGUAGES.indexOf(readable) + 1;
  });
  const isEnglish = new Uint8Array(index.texts.length);
  for (const [number, { from, to }] of index.files.entries()) {
    for (let at = from; at < to; at++) {
      const passage = index.passages[at] as number;
      if ((index.languages[passage] as number) < (limits[number] as number)) isEnglish[passage] = 1;
    }
  }
  return { limits, isEnglish };
}
