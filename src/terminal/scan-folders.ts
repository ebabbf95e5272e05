import { type FindingRecord, toRecord } from "./formats/jsonl.js";
import { type ScanFoldersOptions, scanPaths } from "./scan/scan-paths.js";

export type { FindingRecord, ScanFoldersOptions };

/**
 * Scans folders, or single files, as one installation, and gives what `scan --format jsonl` prints. Writes
 * and sends nothing. Rejects if a path cannot be read or a repository's config is bad.
 *
 * @example
 * const fixes = (await scanFolders(["handbook", "website"])).filter(({ action }) => action === "fix");
 */
export async function scanFolders(paths: readonly string[], options?: ScanFoldersOptions): Promise<FindingRecord[]> {
  return (await scanPaths(paths, options)).findings.map(toRecord);
}
