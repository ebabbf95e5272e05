import { isAmong } from "../formats/index.js";
import type { RuleName } from "../proofread/finding.js";
import { loadSettings, type Settings } from "../settings/load.js";
import type { RepositorySource } from "../source/repository-source.js";
import { vocabularyOfIndexes } from "../vocabulary/memory-vocabulary.js";
import type { RepositoryIndex } from "../vocabulary/repository-index.js";
import { type IndexOptions, indexRepository } from "./index-repository.js";
import { judgeSpelling, type Proofread, proofreadRepository } from "./proofread-repository.js";
import { type ReportedRepository, reportWords, type WordReport } from "./word-report.js";
import { usageInFiles } from "./words-in-files.js";

export interface ScanOptions {
  /** Turns rules on or off, whatever a repository's config says. */
  rules?: Partial<Record<RuleName, boolean>>;
  /** Reads comments in source code, or does not, whatever a repository's config says. */
  comments?: boolean;
  /** Told after each file is read. */
  onProgress?(done: number, total: number): void;
}

export interface ScannedRepository extends Proofread {
  source: RepositorySource;
  settings: Settings;
}

export interface ScanResult {
  /** In the order of the sources. */
  repositories: ScannedRepository[];
  /** Every word of prose, most used first. */
  words(): WordReport[];
}

/** A repository's index between two scans. */
export interface KeptIndex {
  previous?: RepositoryIndex;
  keep(index: RepositoryIndex): void;
}

/** Searches a new index's passages elsewhere, as it grows. */
export interface SearchAhead {
  grown: IndexOptions["onGrown"];
  isUnderWay(): boolean;
  /** Waits for what was found, and notes it in the index. */
  finish(index: RepositoryIndex): Promise<void>;
}

export interface ScanRequest {
  source: RepositorySource;
  /** If given, the other files are only context. */
  paths?: ReadonlySet<string>;
  /** If given, nothing of the other files, or of the excluded ones, is quoted or counted in a reason or in `words`. */
  isShown?(path: string): boolean;
  /** Called when the repository's turn comes. */
  recall?(): KeptIndex | undefined;
  searchAhead?(): SearchAhead;
}

interface Opened extends Pick<ScanRequest, "source" | "paths" | "isShown"> {
  settings: Settings;
  index: RepositoryIndex;
  keep?: KeptIndex["keep"];
  ahead?: SearchAhead;
}

/** `scan`, where some work may be left out or was done before. */
export async function scanRequested(
  requests: readonly ScanRequest[],
  { rules, comments, onProgress }: ScanOptions = {},
): Promise<ScanResult> {
  const settingsOf = new Map<RepositorySource, Settings>();
  let total = 0;
  let isAnyWanted = false;
  for (const { source, paths } of requests) {
    const own = await loadSettings(source, { comments });
    settingsOf.set(source, own);
    isAnyWanted ||= !paths || [...paths].some((path) => isAmong(path, own.formats));
    for (const { path } of source.files) total += Number(isAmong(path, own.formats));
  }
  const opened: Opened[] = [];
  let doneBefore = 0;
  for (const { source, paths, isShown, recall, searchAhead } of requests) {
    const own = settingsOf.get(source) as Settings;
    const { previous, keep } = (isAnyWanted && recall?.()) || {};
    const ahead = previous || paths || !own.config.enabled ? undefined : searchAhead?.();
    const index = await indexRepository(source, {
      // A commit hook is often given nothing but code.
      formats: isAnyWanted ? own.formats : [],
      previous,
      onGrown: ahead?.grown,
      onProgress: (done) => onProgress?.(doneBefore + done, total),
    });
    opened.push({
      source,
      paths,
      isShown,
      settings: { ...own, rules: { ...own.rules, ...rules } },
      index,
      keep,
      ahead,
    });
    doneBefore += index.files.length;
  }
  const vocabulary = vocabularyOfIndexes(opened.map(({ index }) => index));
  // Spelling needs nothing from the search, so it fills the wait.
  for (const { index, ahead } of opened) if (ahead?.isUnderWay()) await judgeSpelling(index, vocabulary);
  for (const { index, ahead } of opened) await ahead?.finish(index);
  const choices = opened.map(({ index, settings, isShown }) => ({
    index,
    has: (path: string) => !isShown || (isShown(path) && settings.forFile(path).excludedBy === undefined),
  }));
  const shown = opened.some(({ isShown }) => isShown) ? usageInFiles(choices) : undefined;
  const repositories: ScannedRepository[] = [];
  const reported: ReportedRepository[] = [];
  for (const { source, paths, isShown, settings, index, keep } of opened) {
    const result: Proofread = settings.config.enabled
      ? await proofreadRepository({ source, paths, index, settings, vocabulary, shown })
      : { findings: [], skipped: [], files: 0, read: new Map(), allowed: new Set() };
    keep?.(index);
    repositories.push({ source, settings, ...result });
    const isRead = isShown && ((path: string) => isShown(path) && result.read.has(path));
    reported.push({ index, settings, findings: result.findings, isShown: isRead });
  }
  return { repositories, words: () => reportWords(reported) };
}

/** Scans repositories as one installation: all are counted before any is judged. Rejects on a bad config or read. */
export async function scan(sources: readonly RepositorySource[], options?: ScanOptions): Promise<ScanResult> {
  return scanRequested(
    sources.map((source) => ({ source })),
    options,
  );
}
