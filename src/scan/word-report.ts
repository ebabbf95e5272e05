import { lexicon } from "../lexicon/lexicon.js";
import { Trait } from "../lexicon/traits.js";
import type { Finding } from "../proofread/finding.js";
import type { ScanSettings } from "../settings/settings.js";
import { LITERAL, WORD_SHIFT } from "../text/token-flags.js";
import { keyOf } from "../text/tokens.js";
import { countWords } from "../vocabulary/count-words.js";
import { englishPassages } from "../vocabulary/english-passages.js";
import { sumCounts } from "../vocabulary/memory-vocabulary.js";
import { type RepositoryIndex, startOf } from "../vocabulary/repository-index.js";
import { ALL_WORDS, TERM_CONTEXTS } from "../vocabulary/vocabulary.js";

export interface WordReport {
  word: string;
  /** Copies of a passage count once. */
  uses: number;
  contexts: number;
  files: number;
  repositories: number;
  verdict: "english" | "technical" | "house-term" | "allowed" | "fix" | "suggest" | "unknown";
  replacement?: string;
}

export interface ReportedRepository {
  index: RepositoryIndex;
  settings: ScanSettings;
  findings: readonly Finding[];
}

/** For each word of prose, the files that have it and the first of them. */
function filesByWord(index: RepositoryIndex): Map<string, { files: number; path: string }> {
  const { limits, languages } = englishPassages(index);
  const lastFile = new Int32Array(index.words.length).fill(-1);
  const found = new Map<string, { files: number; path: string }>();
  for (const [number, { path, from, to }] of index.files.entries()) {
    for (const passage of index.passages.subarray(from, to)) {
      if ((languages[passage] as number) >= (limits[number] as number)) continue;
      for (const token of index.tokens.subarray(startOf(index.tokenEnds, passage), index.tokenEnds[passage])) {
        const id = token >>> WORD_SHIFT;
        if (token & LITERAL || lastFile[id] === number) continue;
        lastFile[id] = number;
        const entry = found.get(index.words[id] as string) ?? { files: 0, path };
        entry.files++;
        found.set(index.words[id] as string, entry);
      }
    }
  }
  return found;
}

export function verdictOf(word: string, contexts: number, isAllowed: () => boolean): WordReport["verdict"] {
  if (lexicon().is(word, Trait.english)) return "english";
  if (isAllowed()) return "allowed";
  if (lexicon().is(word, Trait.technical)) return "technical";
  return contexts >= TERM_CONTEXTS ? "house-term" : "unknown";
}

/** Every word of prose, most used first. */
export function reportWords(repositories: readonly ReportedRepository[]): WordReport[] {
  const found = new Map<string, Finding>();
  for (const finding of repositories.flatMap(({ findings }) => findings)) {
    const key = keyOf(finding.word);
    const isOfOneWord = finding.rule === "spelling" || finding.rule === "correction";
    if (isOfOneWord && found.get(key)?.action !== "fix") found.set(key, finding);
  }
  const spreads = repositories.map(({ index, settings }) => ({ settings, words: filesByWord(index) }));
  const reports: WordReport[] = [];
  for (const [word, { uses, contexts }] of sumCounts(repositories.map(({ index }) => countWords(index)))) {
    if (uses === 0 || word === ALL_WORDS) continue;
    const users = spreads.flatMap(({ settings, words }) =>
      words.has(word) ? { settings, files: 0, path: "", ...words.get(word) } : [],
    );
    const finding = found.get(word);
    reports.push({
      word,
      uses,
      contexts,
      files: users.reduce((sum, { files }) => sum + files, 0),
      repositories: users.length,
      verdict:
        finding?.action ??
        verdictOf(word, contexts, () => users.some(({ settings, path }) => settings.forFile(path).allows(word))),
      ...(finding && { replacement: finding.replacement.toLowerCase() }),
    });
  }
  return reports.sort((a, b) => b.uses - a.uses || (a.word < b.word ? -1 : 1));
}
