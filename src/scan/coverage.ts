import type { FormatName } from "../formats/format.js";
import { FORMATS, formatOf } from "../formats/index.js";
import { unreadableKind } from "../formats/unreadable.js";
import { withThousands } from "../proofread/numbers.js";
import { CONFIG_PATH } from "../settings/config.js";
import type { Settings } from "../settings/load.js";
import { reasonNotToRead } from "./paths.js";

/** What a scan read, and what it passed over. Stored as JSON; a later release may add optional fields. */
export interface Coverage {
  /** How many files of each format were proofread. */
  read: Partial<Record<FormatName, number>>;
  /** For each kind of document that no format reads: how many there are, and the first. */
  unreadable: Record<string, { files: number; first: string }>;
  /** Source files whose comments would be read, if that were asked for. */
  sources: number;
}

export const noCoverage = (): Coverage => ({ read: {}, unreadable: {}, sources: 0 });

/** Adds some files of one repository. `read` has the format of each that was proofread. */
export function addCoverage(
  coverage: Coverage,
  paths: readonly string[],
  read: ReadonlyMap<string, FormatName>,
  { formats, config, forFile }: Settings,
  shown = (path: string): string => path,
): Coverage {
  for (const path of config.enabled ? paths : []) {
    const format = read.get(path);
    if (format) coverage.read[format] = (coverage.read[format] ?? 0) + 1;
    const named = formatOf(path)?.name;
    const kind = named ? undefined : unreadableKind(path);
    const isPassedOver = kind !== undefined || (named === "comments" && !formats.includes(named));
    if (!isPassedOver || path === CONFIG_PATH || reasonNotToRead({ path })) continue;
    if (!kind) coverage.sources++;
    else if (!forFile(path).isFixture) {
      const { files = 0, first = shown(path) } = coverage.unreadable[kind] ?? {};
      coverage.unreadable[kind] = { files: files + 1, first };
    }
  }
  return coverage;
}

const counted = (count: number, label: string): string =>
  `${withThousands(count)} ${label} file${count === 1 ? "" : "s"}`;

export function filesRead({ read }: Coverage): number {
  return Object.values(read).reduce((sum, count) => sum + count, 0);
}

/** Whole sentences, with paths in them as they are. `remedy` says how to have comments read. */
export function describeCoverage({ read, unreadable, sources }: Coverage, remedy: string): string[] {
  const byFormat = FORMATS.flatMap(({ name, label }) => (read[name] ? counted(read[name], label) : []));
  const kinds = Object.entries(unreadable).map(
    ([kind, { files, first }]) => `${counted(files, kind)} (${first}${files > 1 ? ", …" : ""})`,
  );
  return [
    byFormat.length > 0 && `Read ${byFormat.join(", ")}.`,
    kinds.length > 0 && `Not read, as proofpull does not know the format: ${kinds.join(", ")}.`,
    sources > 0 && `The comments in ${counted(sources, "source")} were not read; ${remedy}.`,
  ].filter((line) => line !== false);
}

/** The same for a repository that the App has scanned, or nothing. */
export function describeStored(coverage: Coverage | undefined): string[] {
  return coverage ? describeCoverage(coverage, "set `comments: true` in the config to read them") : [];
}
