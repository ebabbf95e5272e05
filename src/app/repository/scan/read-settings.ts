import { readRepository, readSmallFile } from "../../../github/repository.js";
import type { Snapshot } from "../../../pull-request/branch/listing.js";
import { CONFIG_PATHS, ConfigError, DEFAULT_CONFIG, HIDDEN_MISTAKE } from "../../../settings/config.js";
import { type LoadOptions, loadSettings, type Settings } from "../../../settings/load.js";
import type { SettingsProblem } from "../../../source/problem.js";
import type { RepositorySource } from "../../../source/repository-source.js";
import { askToRecheck } from "../recheck-others.js";
import type { RepositoryRun, ScanContext } from "../repository-run.js";

const ORGANISATION_REPOSITORY = ".github";

export interface Setup {
  settings: Settings;
  /** Gives the organisation's config again, without a request. */
  options: LoadOptions;
  /** Whether that config has been read through `options`, and is private. */
  isConfidential(): Promise<boolean>;
  /** What is wrong with the config, if anything. The settings are then those of the last one that was right. */
  mistakes?: SettingsProblem[];
  /** Settings serve one scan. This gives them for another. */
  reload(): Promise<Settings>;
}

interface SharedConfig {
  bytes: Uint8Array;
  isConfidential: boolean;
}

/** Another repository's readers may not be its own. So a private config can hold fixes back there, but proposes none and is never quoted. */
async function checkShared(path: string, bytes: Uint8Array, isConfidential: boolean): Promise<SharedConfig> {
  const { parseConfig } = await import("../../../settings/parse-config.js");
  try {
    const config = parseConfig(path, bytes);
    return {
      bytes: isConfidential ? Buffer.from(JSON.stringify({ ...config, corrections: {} })) : bytes,
      isConfidential,
    };
  } catch (error) {
    if (!isConfidential || !(error instanceof ConfigError)) throw error;
    throw new ConfigError([HIDDEN_MISTAKE]);
  }
}

async function readSharedConfig({ client, facts }: ScanContext): Promise<SharedConfig | undefined> {
  if (facts.name === ORGANISATION_REPOSITORY) return undefined;
  const remote = { client, at: { owner: facts.owner, repo: ORGANISATION_REPOSITORY } };
  const home = await readRepository(remote);
  if (!home) return undefined;
  for (const path of CONFIG_PATHS) {
    const bytes = await readSmallFile(remote, path);
    if (bytes) return checkShared(`${facts.owner}/${ORGANISATION_REPOSITORY}/${path}`, bytes, home.private);
  }
  return undefined;
}

async function load(source: RepositorySource, options: LoadOptions): Promise<Omit<Setup, "isConfidential">> {
  const reload = (): Promise<Settings> => loadSettings(source, options);
  return { settings: await reload(), options, reload };
}

function loadLastGood({ state: { latest } }: ScanContext, source: RepositorySource): ReturnType<typeof load> {
  const config = latest?.config ?? { ...DEFAULT_CONFIG, title: latest?.title ?? DEFAULT_CONFIG.title };
  const files = source.files.filter(({ path }) => !CONFIG_PATHS.includes(path));
  return load({ ...source, files }, { fallbackConfig: async () => Buffer.from(JSON.stringify(config)) });
}

/** From the repository's config, or the organisation's where it has none. */
export async function readSettings(
  run: ScanContext,
  source: RepositorySource,
  moreDocuments?: readonly string[],
): Promise<Setup> {
  let shared: Promise<SharedConfig | undefined> | undefined;
  const fallbackConfig = async (): Promise<Uint8Array | undefined> => {
    shared ??= readSharedConfig(run);
    return (await shared)?.bytes;
  };
  const isConfidential = async (): Promise<boolean> => (await shared)?.isConfidential ?? false;
  try {
    return { ...(await load(source, { fallbackConfig, moreDocuments })), isConfidential };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return { ...(await loadLastGood(run, source)), isConfidential, mistakes: error.problems };
  }
}

/** A change to the organisation's config concerns every repository. */
export function noteSharedConfig(run: RepositoryRun, head: Snapshot): void {
  if (run.facts.name !== ORGANISATION_REPOSITORY) return;
  const blob = CONFIG_PATHS.map((path) => head.listing.get(path)?.id).find(Boolean);
  if (blob !== run.state.sharedConfig) askToRecheck(run, "all");
  run.state.sharedConfig = blob;
}
