import { type Decoded, decode, encode } from "../../text/encoding.js";
import { quote } from "../config-files.js";
import type { ListPlace } from "../layer.js";
import { type Listing, type Syntax, WordListError } from "./listing.js";
import { coverage, rewrite, type WordChange } from "./rewrite.js";
import { ini } from "./syntaxes/commas.js";
import { json } from "./syntaxes/json.js";
import { aspell, lines, regexLines, sectionedLines } from "./syntaxes/lines.js";
import { toml, tomlCommas, tomlTable } from "./syntaxes/toml.js";
import { yaml } from "./syntaxes/yaml.js";

export { WordListError };

/** One list of allowed words in a repository. */
export interface WordList {
  /** From the repository's root. The file may not exist yet. */
  path: string;
  /** The file as it was read, or as it would start. */
  bytes: Uint8Array;
  /** Empty if the list cannot be read. */
  words: readonly string[];
  /** Why it cannot be read. */
  fault?: WordListError;
  /** Whether adding the word would be needless. */
  covers(word: string): boolean;
  /**
   * The file with the change made; the same bytes if there is nothing to do. `current` replaces
   * the bytes that were read, for a file that holds two lists. Throws a `WordListError` rather than damage the file.
   */
  update(change: WordChange, current?: Uint8Array): Uint8Array;
}

const SYNTAXES: Record<ListPlace["syntax"], Syntax> = {
  lines,
  "regex-lines": regexLines,
  "sectioned-lines": sectionedLines,
  aspell,
  json,
  yaml,
  toml,
  "toml-commas": tomlCommas,
  "toml-table": tomlTable,
  ini,
};

/** Whether every format can hold the word or phrase, and takes it for nothing but that. */
export function isListable(word: string): boolean {
  return word.length <= 100 && /^[\p{L}\p{N}_.][\p{L}\p{M}\p{N}_.'’ -]*$/u.test(word) && !word.endsWith(" ");
}

/** `bytes` is undefined for a file that could not be read. `check` may refuse a result by throwing. */
export function openWordList(
  { path, syntax, keys = [], anyCase }: ListPlace,
  bytes: Uint8Array | undefined,
  check: (result: Uint8Array) => void = () => {},
  mayHold = isListable,
): WordList {
  const locate = (text: string): Listing => SYNTAXES[syntax](text, keys);
  const refusal = (cause: unknown): WordListError =>
    new WordListError(`cannot change ${path}: ${(cause as Error).message}`, { cause });
  const decoded = (file: Uint8Array | undefined): Decoded => {
    const found = file && decode(file);
    if (!found) throw new Error("it is too large, or not text");
    return found;
  };
  const update: WordList["update"] = (change, current = bytes) => {
    const odd = change.add?.find((word) => !mayHold(word));
    if (odd !== undefined) throw new WordListError(`${quote(odd)} is not a word that a list can hold`);
    try {
      const file = decoded(current);
      const result = encode({ ...file, text: rewrite(file.text, locate, change, anyCase) });
      check(result);
      return result;
    } catch (error) {
      throw refusal(error);
    }
  };
  const start = bytes ?? new Uint8Array();
  try {
    const { items } = locate(decoded(bytes).text);
    const words = items.filter(({ isCorrection }) => !isCorrection).map(({ word, value }) => word ?? value);
    return { path, bytes: start, words, covers: coverage(items, anyCase).has, update };
  } catch (error) {
    return { path, bytes: start, words: [], fault: refusal(error), covers: () => false, update };
  }
}
