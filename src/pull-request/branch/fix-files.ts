import { type Decoded, decode, encode } from "../../text/encoding.js";
import { type Edit, spliceText } from "../../text/splice.js";
import { boxId, nearWords, type Placed } from "../identity.js";
import type { PlacedEdit } from "../state.js";
import { carryEdits } from "./carry.js";
import { type FileChange, type Listing, newEntry, type ReadEntries, type TreeEntry } from "./listing.js";
import { isEditable } from "./shared-branch.js";

/** A file, and the fixes that can be made in it. */
interface FixableFile {
  path: string;
  mode: string;
  decoded: Decoded;
  edits: PlacedEdit[];
}

function toPlacedEdit(finding: Placed): PlacedEdit {
  const { edit, word, line, rule, replacement } = finding;
  const fix = { rule, replacement, context: nearWords(finding), box: boxId(finding) };
  return { ...edit, word, line, place: finding.place, fix, ...(rule === "whitespace" && { whitespace: true }) };
}

function fitsEncoding(decoded: Decoded, { after }: Edit): boolean {
  try {
    encode({ ...decoded, text: after });
    return true;
  } catch {
    return false;
  }
}

function withoutOverlaps(edits: readonly PlacedEdit[]): PlacedEdit[] {
  const kept: PlacedEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start >= (kept.at(-1)?.end ?? 0)) kept.push(edit);
  }
  return kept;
}

function editsByPath(findings: readonly Placed[]): Map<string, PlacedEdit[]> {
  const byPath = new Map<string, PlacedEdit[]>();
  for (const finding of findings) {
    const edits = byPath.get(finding.path) ?? [];
    edits.push(toPlacedEdit(finding));
    byPath.set(finding.path, edits);
  }
  return byPath;
}

/** Finds the place of each fix, which was made for the files of `scanned`, in those of `target`. */
export async function placeFixes(
  findings: readonly Placed[],
  scanned: Listing,
  target: Listing,
  read: ReadEntries,
): Promise<FixableFile[]> {
  const pairs = [...editsByPath(findings)].flatMap(([path, edits]) => {
    const [from, to] = [scanned.get(path), target.get(path)];
    return from && isEditable(to) ? { path, edits, from, to } : [];
  });
  const bytesOf = await read(pairs.flatMap(({ from, to }) => [from, to]));
  return pairs.flatMap(({ path, edits, from, to }) => {
    const decoded = decode(bytesOf(to));
    const original = from.id === to.id ? decoded : decode(bytesOf(from));
    if (!decoded || !original) return [];
    const carried = carryEdits(original.text, decoded.text, edits).filter((edit) => fitsEncoding(decoded, edit));
    return carried.length > 0 ? { path, mode: to.mode, decoded, edits: withoutOverlaps(carried) } : [];
  });
}

export function fixFile(
  { path, mode, decoded }: FixableFile,
  edits: readonly Edit[],
): FileChange & { entry: TreeEntry } {
  return { path, entry: newEntry(encode({ ...decoded, text: spliceText(decoded.text, edits) }), mode) };
}
