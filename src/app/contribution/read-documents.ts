import { maxBytesOf } from "../../formats/index.js";
import { addedByPatch, addedSince } from "../../pull-request/contribution/added-lines.js";
import type { ChangedDocument } from "../../pull-request/contribution/new-typos.js";
import { batches } from "../../store/batches.js";
import { decode } from "../../text/encoding.js";
import type { RepositoryFiles } from "../repository/repository-files.js";
import type { ContributionRun } from "./contribution-run.js";
import type { Change } from "./read-changes.js";

/** One pull request gets no more. The requests matter only where GraphQL is missing, and each file costs one. */
const MAX_REQUESTS = 200;
const MAX_BYTES = 32 * 1024 * 1024;
const BATCH_FILES = 100;
const BATCH_BYTES = 4 * 1024 * 1024;

interface Documents {
  documents: Map<string, ChangedDocument>;
  /** How many were past the limits. */
  unread: number;
}

function weight({ entry, before }: Change): number {
  return (entry.size ?? 0) + (before?.size ?? 0);
}

/** Reads changed files, and finds their new lines. `alongside` is fetched in the same request, for later. */
export async function readDocuments(
  { client }: ContributionRun,
  files: RepositoryFiles,
  changes: readonly Change[],
  alongside: readonly Change[],
): Promise<Documents> {
  const wanted = changes.filter(
    ({ path, entry, before }) => entry.id !== before?.id && (before?.size ?? 0) <= maxBytesOf(path),
  );
  const documents = new Map<string, ChangedDocument>();
  let [unread, bytes] = [wanted.length, 0];
  for (const batch of batches(wanted, BATCH_BYTES, (change) => Math.max(weight(change), BATCH_BYTES / BATCH_FILES))) {
    if (client.requests >= MAX_REQUESTS || bytes >= MAX_BYTES) break;
    const fetched = [...batch, ...(unread === wanted.length ? alongside : [])];
    const bytesOf = await files.read(fetched.flatMap(({ entry, before }) => (before ? [entry, before] : [entry])));
    for (const change of batch) {
      const { path, entry, before, patch, hasDiff } = change;
      [unread, bytes] = [unread - 1, bytes + weight(change)];
      const decoded = decode(bytesOf(entry));
      if (!decoded) continue;
      const old = (before && decode(bytesOf(before))?.text) ?? "";
      const added = patch === undefined ? addedSince(old, decoded.text) : addedByPatch(patch);
      documents.set(path, { ...decoded, added, hasDiff });
    }
  }
  return { documents, unread };
}
