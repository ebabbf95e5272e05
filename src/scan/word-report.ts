import { lexicon } from "../lexicon/lexicon.js";
import { Trait } from "../lexicon/traits.js";
import type { Finding } from "../proofread/finding.js";
import type { ScanSettings } from "../settings/settings.js";
import { keyOf } from "../text/tokens.js";
import type { RepositoryIndex } from "../vocabulary/repository-index.js";
import { TERM_CONTEXTS } from "../vocabulary/vocabulary.js";
import { type WordInFiles, wordsInFiles } from "./words-in-files.js";

export interface WordReport {
  word: string;
  /** Copies of a passage count once. */
  uses: number;
  /** Those of the uses that have a capital after the first letter, as in `StatsD`, if there are any. */
  asName?: number;
  contexts: number;
  files: number;
  repositories: number;
  /** `unchecked`: nothing speaks for it, and the rule `spelling` is off. */
  verdict: "english" | "technical" | "house-term" | "allowed" | "fix" | "suggest" | "unknown" | "unchecked";
  replacement?: string;
  /** For a known misspelling that has no finding, its usual correction. */
  misspells?: string;
}

export interface ReportedRepository {
  index: RepositoryIndex;
  settings: ScanSettings;
  findings: readonly Finding[];
  /** If given, the other files bear on a verdict, but add no word and no count. */
  isShown?(path: string): boolean;
}

/** For a word that has no finding. */
export function verdictOf(
  word: string,
  { contexts, asName = 0 }: Pick<WordReport, "contexts" | "asName">,
  isAllowed: () => boolean,
): "english" | "allowed" | "technical" | "house-term" | "unknown" {
  if (lexicon().is(word, Trait.english)) return "english";
  if (isAllowed()) return "allowed";
  if (lexicon().is(word, Trait.misspelling)) return "unknown";
  if (lexicon().is(word, Trait.technical)) return "technical";
  return contexts >= TERM_CONTEXTS || asName >= TERM_CONTEXTS ? "house-term" : "unknown";
}

function findingsByWord(repositories: readonly ReportedRepository[]): Map<string, Finding> {
  const found = new Map<string, Finding>();
  for (const { findings, isShown } of repositories) {
    for (const finding of findings.filter(({ path }) => isShown?.(path) ?? true)) {
      const key = keyOf(finding.word);
      const isOfOneWord = finding.rule === "spelling" || finding.rule === "correction";
      if (isOfOneWord && found.get(key)?.action !== "fix") found.set(key, finding);
    }
  }
  return found;
}

/** Every word of prose, most used first. */
export function reportWords(repositories: readonly ReportedRepository[]): WordReport[] {
  const found = findingsByWord(repositories);
  const all = wordsInFiles(repositories.map(({ index }) => ({ index, has: () => true })));
  const shown = repositories.some(({ isShown }) => isShown)
    ? wordsInFiles(repositories.map(({ index, isShown = () => true }) => ({ index, has: isShown })))
    : all;
  const judge = (
    word: string,
    { firstPaths }: WordInFiles,
  ): Pick<WordReport, "verdict" | "replacement" | "misspells"> => {
    const finding = found.get(word);
    if (finding) return { verdict: finding.action, replacement: finding.replacement.toLowerCase() };
    const users = [...firstPaths].map(([at, path]) => ({ path, ...(repositories[at] as ReportedRepository) }));
    const { contexts, asName } = all.get(word) as WordInFiles;
    const isAllowed = (): boolean => users.some(({ settings, path }) => settings.forFile(path).allows(word));
    const verdict = verdictOf(word, { contexts: contexts.size, asName }, isAllowed);
    if (verdict !== "unknown") return { verdict };
    const [misspells] = lexicon().listedCorrections(word);
    const isChecked = users.some(({ settings }) => settings.rules.spelling);
    return { verdict: isChecked ? verdict : "unchecked", ...(misspells && { misspells }) };
  };
  const reports = [...shown].map(([word, entry]): WordReport => {
    const { uses, asName, contexts, files, firstPaths } = entry;
    const counts = {
      uses,
      ...(asName > 0 && { asName }),
      contexts: contexts.size,
      files,
      repositories: firstPaths.size,
    };
    return { word, ...counts, ...judge(word, entry) };
  });
  return reports.sort((a, b) => b.uses - a.uses || (a.word < b.word ? -1 : 1));
}
