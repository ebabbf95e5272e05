import { join } from "node:path";
import { isAmong, isDocument } from "../../formats/index.js";
import type { Finding, RuleName } from "../../proofread/finding.js";
import { addCoverage, type Coverage, noCoverage } from "../../scan/coverage.js";
import { type ScanRequest, type ScanResult, scanRequested } from "../../scan/scan.js";
import type { Skipped } from "../../scan/skipped.js";
import { type Config, ConfigError } from "../../settings/config.js";
import { loadSettings } from "../../settings/load.js";
import { describeProblem, type SettingsProblem } from "../../source/problem.js";
import type { Piped } from "./arguments.js";
import { excludeTest } from "./exclude.js";
import { identifiedFiles } from "./file-ids.js";
import { IndexCache } from "./index-cache.js";
import { type LeftOut, labelOf, OTHER_FORMAT } from "./left-out.js";
import type { SecondCore } from "./second-core.js";
import { isAskedFor, resolveTargets, shownPath, type Target } from "./targets.js";

export interface ScanFoldersOptions {
  /** Turns rules on or off, whatever a repository's config says. */
  rules?: Partial<Record<RuleName, boolean>>;
  /** Reads comments in source code, or does not, whatever a repository's config says. */
  comments?: boolean;
  /** Globs, as in our config, for more files to leave out. */
  exclude?: readonly string[];
  onProgress?(done: number, total: number): void;
  /** Told of what was skipped, and of other tools' settings that could not be read. */
  onNotice?(message: string): void;
}

export interface ScanPathsOptions extends ScanFoldersOptions {
  /** Keeps each repository's index in the user's cache folder. */
  cache?: boolean;
  /** Passes over the named files that cannot be proofread, without a word. */
  ignoreUnknown?: boolean;
  /** Shares a large scan with another thread. */
  secondCore?: SecondCore;
  /** For a result that is passed on: it quotes, counts and names only what was asked for. */
  showsOnlyAsked?: boolean;
}

export interface Repository extends Target {
  config: Config;
  /** Files that have more findings than one scan reports. */
  cutShort: ReadonlySet<string>;
}

export interface FolderFinding extends Finding {
  repository: Repository;
  /** The folder as given, joined with `path`. */
  shownPath: string;
}

export interface FolderScan {
  repositories: Repository[];
  findings: FolderFinding[];
  /** How many of the files asked for were proofread. */
  files: number;
  leftOut: LeftOut;
  coverage: Coverage;
  notices: string[];
  words: ScanResult["words"];
}

type Scanned = ScanResult["repositories"][number];

function isCutShort({ reason }: Skipped): boolean {
  return reason === "too-many-findings";
}

function describeSkip(target: Target, skip: Skipped): string {
  return `skipped ${isCutShort(skip) ? "part of " : ""}${shownPath(target, skip.path)} (${skip.reason}): ${skip.detail}`;
}

function noticesOf(target: Target, { settings, skipped }: Scanned, isWanted: (path: string) => boolean): string[] {
  const { root, misnamed } = target.source;
  const worthTelling = skipped.filter(({ path, notable }) => isWanted(path) && (notable || target.named.has(path)));
  return [
    ...(settings.config.enabled ? [] : [`skipped ${root}: its config says \`enabled: false\``]),
    ...settings.problems.map((problem) => describeProblem({ ...problem, path: join(root, problem.path) })),
    ...misnamed.filter(isWanted).map((path) => `skipped ${shownPath(target, path)}: its name is not UTF-8`),
    ...worthTelling.map((skip) => describeSkip(target, skip)),
  ];
}

/** For each file that was asked for: why it was left out, or undefined. */
function fatesOf(
  target: Target,
  { settings, skipped }: Scanned,
  isWanted: (path: string) => boolean,
): (string | undefined)[] {
  const skips = new Map(skipped.map((skip) => [skip.path, skip]));
  const asked = target.source.files.filter(
    ({ path }) => (isDocument(path) || isAmong(path, settings.formats)) && isAskedFor(target, path),
  );
  return asked.map(({ path }) => {
    if (!isWanted(path)) return "excluded by --exclude";
    if (!settings.config.enabled) return "turned off by `enabled: false`";
    if (!isAmong(path, settings.formats)) return OTHER_FORMAT;
    const skip = skips.get(path);
    return skip && labelOf(skip, join(target.source.root, settings.forFile(path).excludedBy ?? ""));
  });
}

/** The scan's error names a config only within its repository, which is not enough when there are several. */
async function badConfigs(targets: readonly Target[]): Promise<ConfigError> {
  const problems: ConfigError["problems"] = [];
  for (const { source } of targets) {
    await loadSettings(source).catch((error: unknown) => {
      if (!(error instanceof ConfigError)) throw error;
      problems.push(...error.problems.map((problem) => ({ ...problem, path: join(source.root, problem.path) })));
    });
  }
  return new ConfigError(problems);
}

function requestFor(
  target: Target,
  cache: IndexCache | undefined,
  { showsOnlyAsked, secondCore }: ScanPathsOptions,
  isWanted: (path: string) => boolean,
): ScanRequest {
  const { source, folders, realRoot } = target;
  const askedFor = (): string[] => source.files.map(({ path }) => path).filter((path) => isAskedFor(target, path));
  return {
    source: cache ? { ...source, files: identifiedFiles(source) } : source,
    paths: folders.has("") ? undefined : new Set(askedFor()),
    isShown: showsOnlyAsked ? isWanted : undefined,
    recall: () => cache?.of(realRoot),
    searchAhead: secondCore && (() => secondCore.follow()),
  };
}

/** Scans folders and single files as one installation. With `piped`, the path `-` stands for that text. */
export async function scanPaths(
  paths: readonly string[],
  options: ScanPathsOptions = {},
  piped?: Piped,
): Promise<FolderScan> {
  const { rules, comments, onProgress } = options;
  const notices: string[] = [];
  const onNotice = (message: string): void => {
    notices.push(message);
    options.onNotice?.(message);
  };
  const isExcluded = excludeTest(options.exclude ?? []);
  const targets = await resolveTargets(paths, onNotice, piped, options.ignoreUnknown);
  const cache = options.cache ? IndexCache.outside(targets.map(({ realRoot }) => realRoot)) : undefined;
  const wantedIn =
    (target: Target) =>
    (path: string): boolean =>
      isAskedFor(target, path) && !isExcluded(target, path);
  const requests = targets.map((target) => requestFor(target, cache, options, wantedIn(target)));
  const result = await scanRequested(requests, { rules, comments, onProgress }).catch(async (error: unknown) => {
    throw error instanceof ConfigError ? await badConfigs(targets) : error;
  });
  const leftOut = new Map<string, number>();
  const folderScan: FolderScan = {
    repositories: [],
    findings: [],
    files: 0,
    leftOut,
    coverage: noCoverage(),
    notices,
    words: () => result.words(),
  };
  for (const [index, target] of targets.entries()) {
    const scanned = result.repositories[index] as Scanned;
    const cutShort = new Set(scanned.skipped.filter(isCutShort).map(({ path }) => path));
    const repository = { ...target, config: scanned.settings.config, cutShort };
    const isWanted = wantedIn(target);
    for (const label of fatesOf(target, scanned, isWanted)) {
      if (label === undefined) folderScan.files++;
      else leftOut.set(label, (leftOut.get(label) ?? 0) + 1);
    }
    const wanted = target.source.files.map(({ path }) => path).filter(isWanted);
    addCoverage(folderScan.coverage, wanted, scanned.read, scanned.settings, (path) => shownPath(target, path));
    folderScan.repositories.push(repository);
    // A list or a config bears on the files in and below its folder.
    const isBeside = ({ path }: SettingsProblem): boolean =>
      wanted.some((each) => each.startsWith(path.replace(/(?:\.[^/]*\/)*[^/]*$/, "")));
    const problems = scanned.settings.problems.filter((problem) => !options.showsOnlyAsked || isBeside(problem));
    for (const notice of noticesOf(target, { ...scanned, settings: { ...scanned.settings, problems } }, isWanted))
      onNotice(notice);
    for (const finding of scanned.findings.filter(({ path }) => isWanted(path))) {
      folderScan.findings.push({ ...finding, repository, shownPath: shownPath(target, finding.path) });
    }
  }
  return folderScan;
}
