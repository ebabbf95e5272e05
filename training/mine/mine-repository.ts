import { formatOf } from "../../src/formats/index.js";
import { lexicon } from "../../src/lexicon/lexicon.js";
import { Trait } from "../../src/lexicon/traits.js";
import { indexRepository } from "../../src/scan/index-repository.js";
import { englishPassages } from "../../src/vocabulary/english-passages.js";
import type { FaultyPassage } from "../corpus.js";
import type { Clone } from "./clone.js";
import { mendedPassages } from "./edits.js";
import { isEnglishLine, proseOf, wordsIn } from "./prose.js";

const SAYS_TYPO = /typo|spell|gramma/i;
const NAMES_TOOL = /codespell|cspell|misspell\b|aspell|hunspell|spell-?check|\bvale\b|crate-ci/i;
const FEWEST_WORDS = 3;
/** So many words in a row around a fix are enough to know its sentence again. */
const RUN = 7;

export interface MinedPassage extends FaultyPassage {
  commit: string;
  /** Set if the commit names a spell checker. */
  tool?: true;
}

export interface Mined {
  /** Each a list of passages, none of which stands twice. */
  pages: string[][];
  faulty: MinedPassage[];
  /** Those of its code blocks and source files that are not English. */
  codeWords: Set<string>;
}

const keysIn = (line: string): string[] => wordsIn(line).map(({ key }) => key);

/** Its runs of words, or all of it if it is shorter than one. */
function runsIn(line: string): string[] {
  const keys = keysIn(line);
  return Array.from({ length: Math.max(1, keys.length - RUN + 1) }, (_, at) => keys.slice(at, at + RUN).join(" "));
}

/** Gives the faulty passages, and the runs of words that only their mended forms have. */
function mineHistory(clone: Clone, tip: string): { faulty: MinedPassage[]; answers: Set<string> } {
  const [byText, answers] = [new Map<string, MinedPassage>(), new Set<string>()];
  for (const { id, subject, changes } of clone.commits(tip, SAYS_TYPO)) {
    for (const { path, before, after } of changes.filter((change) => formatOf(change.path)?.name === "markdown")) {
      const [old = [], now = []] = clone.blobs([before, after]).map((bytes) => proseOf(path, bytes));
      for (const { text, edits, mended } of mendedPassages(old, now)) {
        byText.set(text, { commit: id.slice(0, 10), text, edits, ...(NAMES_TOOL.test(subject) && { tool: true }) });
        const asWritten = new Set(runsIn(text));
        for (const run of runsIn(mended)) if (!asWritten.has(run)) answers.add(run);
      }
    }
  }
  return { faulty: [...byText.values()], answers };
}

/** A repository's English Markdown at one commit, and the typo fixes that led up to it. */
export async function mineRepository(clone: Clone, name: string, commit: string): Promise<Mined> {
  const { faulty, answers } = mineHistory(clone, commit);
  const source = clone.source(name, commit);
  // The product's own choice leaves out generated, vendored and translated files.
  const index = await indexRepository(source, { formats: ["markdown", "comments"] });
  const { limits } = englishPassages(index);
  const paths = index.files
    .filter((file, at) => !file.skipped && file.format === "markdown" && limits[at] !== 0)
    .map(({ path }) => path);
  const seen = new Set(faulty.map(({ text }) => text));
  // Prose that holds a fix is left out, so that no model learns the answers.
  const isWanted = (line: string): boolean =>
    !seen.has(line) &&
    Boolean(seen.add(line)) &&
    isEnglishLine(line, FEWEST_WORDS) &&
    !runsIn(line).some((run) => answers.has(run));
  const contents = await source.read(paths, Infinity);
  const pages = paths.map((path, at) => proseOf(path, contents[at] as Uint8Array).filter(isWanted));
  const inCode = Array.from(new Set(index.codeWords), (number) => index.words[number] as string);
  const codeWords = new Set(inCode.filter((word) => !lexicon().is(word, Trait.english)));
  return { pages: pages.filter((page) => page.length > 0), faulty, codeWords };
}
