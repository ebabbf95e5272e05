import { maxBytesOf } from "../../formats/index.js";
import { applyEdits } from "../../text/apply.js";
import { describeError, EXIT, fileError } from "../failure.js";
import { writeInFolder } from "../write-file.js";
import type { FolderFinding } from "./scan-paths.js";

/** The findings of one file. */
export type FileFindings = [FolderFinding, ...FolderFinding[]];

export interface Change {
  findings: FileFindings;
  before: Buffer;
  after: Buffer;
}

export function byFile(findings: readonly FolderFinding[]): FileFindings[] {
  const files = new Map<string, FileFindings>();
  for (const finding of findings) {
    const earlier = files.get(finding.shownPath);
    if (earlier) earlier.push(finding);
    else files.set(finding.shownPath, [finding]);
  }
  return [...files.values()];
}

/** Reads the file again, so that what someone wrote since the scan is kept, or else refused as a conflict. */
export function planChange(findings: FileFindings): Change {
  const [{ repository, path, shownPath }] = findings;
  const before = repository.source.readNow(path, maxBytesOf(path));
  try {
    if (before.length > maxBytesOf(path)) throw new Error("the file changed since it was scanned: it is now too large");
    const edits = findings.map(({ edit }) => edit);
    return { findings, before, after: applyEdits(before, edits) };
  } catch (error) {
    throw fileError("fix", shownPath, error);
  }
}

/** Writes each finding's replacement. A file that cannot be written is left whole, and does not stop the others. */
export function writeChanges(findings: readonly FolderFinding[]): { changes: Change[]; failures: string[] } {
  const changes: Change[] = [];
  const failures: string[] = [];
  for (const file of byFile(findings)) {
    try {
      const change = planChange(file);
      writeInFolder(file[0].repository.source.root, file[0].path, change.after);
      changes.push(change);
    } catch (error) {
      failures.push(describeError(error));
    }
  }
  return { changes, failures };
}

/** From now on Ctrl-C waits for synchronous work, such as `writeChanges`, and so leaves no temporary file behind. */
export function deferInterrupts(): void {
  process.once("SIGINT", () => process.exit(EXIT.interrupted));
}
