import { ConfigFiles } from "../checkers/config-files.js";
import { readTools } from "../checkers/read-tools.js";
import { FORMAT_NAMES, type FormatName } from "../formats/format.js";
import type { SettingsProblem } from "../source/problem.js";
import type { RepositorySource } from "../source/repository-source.js";
import { CONFIG_PATH, CONFIG_PATHS, type Config, DEFAULT_CONFIG, MAX_CONFIG_BYTES } from "./config.js";
import { settingsByFile } from "./file-settings.js";
import type { ScanSettings } from "./settings.js";
import { readWidthLimits } from "./widths.js";

export interface Settings extends ScanSettings {
  config: Config;
  /** Those that are read. */
  formats: readonly FormatName[];
  /** What could not be read of other tools' files. A pattern that fails on a document is added during the scan. */
  problems: SettingsProblem[];
}

export interface LoadOptions {
  /** Overrules the config's. */
  comments?: boolean;
  /** Files that the source lacks, whose settings will be asked for too. */
  moreDocuments?: readonly string[];
  /** The organisation's config. Asked only when the repository has none. */
  fallbackConfig?: () => Promise<Uint8Array | undefined>;
}

/** Our config's bytes, if there is one, and the path that it has or would have. */
export async function readOwnConfig(
  source: RepositorySource,
  options: LoadOptions,
): Promise<{ path: string; bytes: Uint8Array | undefined }> {
  const path = CONFIG_PATHS.find((name) => source.files.some((file) => file.path === name));
  if (path === undefined) return { path: CONFIG_PATH, bytes: await options.fallbackConfig?.() };
  const [bytes] = await source.read([path], MAX_CONFIG_BYTES + 1);
  return { path, bytes };
}

/** Throws a `ConfigError` if our own config is bad. The result serves one scan, as its patterns share a time limit. */
export async function loadSettings(source: RepositorySource, options: LoadOptions = {}): Promise<Settings> {
  const own = await readOwnConfig(source, options);
  const config = own.bytes ? (await import("./parse-config.js")).parseConfig(own.path, own.bytes) : DEFAULT_CONFIG;
  const formats = FORMAT_NAMES.filter((name) =>
    name === "comments" ? (options.comments ?? config.comments) : config.formats.includes(name),
  );
  const files = new ConfigFiles(source, formats, options.moreDocuments);
  const tools = config.enabled ? await readTools(files) : [];
  return {
    config,
    formats,
    problems: files.problems,
    rules: config.rules,
    fixConfidence: config.confidence,
    widthLimit: config.enabled && formats.includes("comments") ? await readWidthLimits(files) : undefined,
    forFile: settingsByFile(files, config, own.path, tools),
  };
}
