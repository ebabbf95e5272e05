import {
  CONFIG_PATH,
  CONFIG_PATHS,
  type Config,
  DEFAULT_CONFIG,
  MAX_CONFIG_BYTES,
  type SettingsProblem,
} from "./config.js";
import { DEFAULT_SCAN_SETTINGS, type ScanSettings } from "./settings.js";
import type { RepositorySource } from "./source.js";

export interface Settings extends ScanSettings {
  config: Config;
  /** What could not be read of other tools' files. A pattern that fails on a document is added during the scan. */
  problems: SettingsProblem[];
}

export interface LoadOptions {
  /** The organisation's config. Asked only when the repository has none. */
  fallbackConfig?: () => Promise<Uint8Array | undefined>;
}

/** Throws a `ConfigError` if our own config is bad. */
export async function loadSettings(source: RepositorySource, options: LoadOptions = {}): Promise<Settings> {
  const path = CONFIG_PATHS.find((name) => source.files.some((file) => file.path === name));
  const bytes = path ? (await source.read([path], MAX_CONFIG_BYTES + 1))[0] : await options.fallbackConfig?.();
  const config = bytes ? (await import("./parse-config.js")).parseConfig(path ?? CONFIG_PATH, bytes) : DEFAULT_CONFIG;
  const words = new Set(config.words.map((word) => word.toLowerCase()));
  const file = {
    ...DEFAULT_SCAN_SETTINGS.forFile(""),
    allows: (word: string): boolean => words.has(word.toLowerCase()),
    corrections: new Map(Object.entries(config.corrections).map(([word, fix]) => [word.toLowerCase(), fix])),
  };
  return { config, problems: [], rules: config.rules, fixConfidence: config.confidence, forFile: () => file };
}
