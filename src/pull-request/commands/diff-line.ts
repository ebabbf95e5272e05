import { fixesIn } from "../decisions/placed-fix.js";
import type { Build, PlacedEdit, PlacedFix } from "../state.js";

/** Where in a diff a review comment stands. */
export interface DiffLine {
  path: string;
  line?: number;
  startLine?: number;
  /** The last line of the hunk that GitHub sends along, with its `+` or `-`. */
  text?: string;
}

function shows(text: string | undefined, { before, after }: PlacedEdit): boolean {
  if (text === undefined) return true;
  const [firstLine = ""] = (text.startsWith("-") ? before : after).split(/\r?\n/);
  return /^[-+]/.test(text) && text.includes(firstLine);
}

/** The fixes on a line of the diff, by the newest build that knows the line. */
export function fixesAt(
  builds: readonly Pick<Build, "files">[],
  { path, line, startLine, text }: DiffLine,
): PlacedFix[] {
  const inFile = builds.map(({ files }) =>
    files.flatMap((file) => (file.path === path ? file.edits.filter(({ whitespace }) => !whitespace) : [])),
  );
  const onLines = (edit: PlacedEdit): boolean =>
    line !== undefined && edit.line >= (startLine ?? line) && edit.line <= line;
  const attempts: ((edit: PlacedEdit) => boolean)[] = [
    (edit) => onLines(edit) && (startLine !== undefined || shows(text, edit)),
    // Others' commits, or a fix that joins two lines, shift the numbers.
    (edit) => text !== undefined && shows(text, edit),
    onLines,
  ];
  for (const matches of attempts) {
    const edits = inFile.map((each) => each.filter(matches)).find((each) => each.length > 0);
    if (edits) return fixesIn([{ path, edits }]);
  }
  return [];
}
