import { join } from "node:path";
import type { Finding, RuleName } from "../../proofread/finding.js";
import { type ScanResult, scan } from "../../scan/scan.js";
import type { Skipped } from "../../scan/skipped.js";
import { type Config, ConfigError, describeProblem } from "../../settings/config.js";
import { loadSettings } from "../../settings/load.js";
import { isAskedFor, resolveTargets, shownPath, type Target } from "./targets.js";

export interface ScanFoldersOptions {
  /** Turns rules on or off, whatever a repository's config says. */
  rules?: Partial<Record<RuleName, boolean>>;
  onProgress?(done: number, total: number): void;
  /** Told of what was skipped, and of other tools' settings that could not be read. */
  onNotice?(message: string): void;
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

function noticesOf(target: Target, { settings, skipped }: Scanned): string[] {
  const { root, misnamed } = target.source;
  const worthTelling = skipped.filter(({ path, notable }) => target.named.has(path) || (notable && target.isWhole));
  return [
    ...(settings.config.enabled ? [] : [`skipped ${root}: its config says \`enabled: false\``]),
    ...settings.problems.map((problem) => describeProblem({ ...problem, path: join(root, problem.path) })),
    ...(target.isWhole ? misnamed : []).map((path) => `skipped ${join(root, path)}: its name is not UTF-8`),
    ...worthTelling.map((skip) => describeSkip(target, skip)),
  ];
}

function filesProofread({ named, isWhole }: Target, { skipped, files }: Scanned): number {
  const unread = skipped.filter((skip) => named.has(skip.path) && !isCutShort(skip));
  return isWhole ? files : Math.min(files, named.size - unread.length);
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

/** Scans folders and single files as one installation. */
export async function scanPaths(paths: readonly string[], options: ScanFoldersOptions = {}): Promise<FolderScan> {
  const { rules, onProgress } = options;
  const notices: string[] = [];
  const onNotice = (message: string): void => {
    notices.push(message);
    options.onNotice?.(message);
  };
  const targets = resolveTargets(paths, onNotice);
  const sources = targets.map(({ source }) => source);
  const result = await scan(sources, { rules, onProgress }).catch(async (error: unknown) => {
    throw error instanceof ConfigError ? await badConfigs(targets) : error;
  });
  const folderScan: FolderScan = { repositories: [], findings: [], files: 0, notices, words: () => result.words() };
  for (const [index, target] of targets.entries()) {
    const scanned = result.repositories[index] as Scanned;
    const cutShort = new Set(scanned.skipped.filter(isCutShort).map(({ path }) => path));
    const repository = { ...target, config: scanned.settings.config, cutShort };
    folderScan.files += filesProofread(target, scanned);
    folderScan.repositories.push(repository);
    for (const notice of noticesOf(target, scanned)) onNotice(notice);
    for (const finding of scanned.findings.filter(({ path }) => isAskedFor(target, path))) {
      folderScan.findings.push({ ...finding, repository, shownPath: shownPath(target, finding.path) });
    }
  }
  return folderScan;
}
