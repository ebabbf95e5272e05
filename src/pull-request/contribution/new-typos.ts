import type { Decoded } from "../../text/encoding.js";
import { flattened } from "../../text/splice.js";
import type { Placed } from "../identity.js";

/** A file as someone's pull request leaves it. */
export interface ChangedDocument extends Decoded {
  added: ReadonlySet<number>;
  /** Whether GitHub shows its diff. If not, it takes no comment there. */
  hasDiff: boolean;
}

/** A finding on a line that the pull request adds. */
export interface NewTypo {
  finding: Placed;
  /** The line that its edit changes, as git counts them; and that line's text, which begins at `offset`. */
  line: number;
  offset: number;
  source: string;
  /** Whether a suggestion on that line would change no byte but the edit's. */
  isSuggestible: boolean;
}

/** GitHub writes a suggestion as UTF-8, and gives a whole file one kind of line end. */
function takesSuggestions({ text, encoding, hasDiff }: ChangedDocument): boolean {
  const hasMixedEnds = /\r(?!\n)/.test(text) || (text.includes("\r") && /(?<!\r)\n/.test(text));
  return hasDiff && encoding === "utf8" && !hasMixedEnds;
}

/** Those of one file's findings that the pull request brings in. */
export function newTypos(document: ChangedDocument, findings: readonly Placed[]): NewTypo[] {
  const { text, added, hasMark } = document;
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const isPlain = takesSuggestions(document);
  return findings.flatMap((finding) => {
    // Of a word that is doubled across a line break, this need not be the finding's own line.
    const line = starts.findLastIndex((start) => start <= finding.edit.start) + 1;
    if (!added.has(line) && !added.has(finding.line)) return [];
    const offset = starts[line - 1] ?? 0;
    const source = text.slice(offset, starts[line]).replace(/\r?\n$/, "");
    const isWithinLine = flattened([finding.edit]).every(
      ({ start, end }) => start >= offset && end <= offset + source.length,
    );
    const isSuggestible = isPlain && isWithinLine && added.has(line) && !(hasMark && line === 1);
    return { finding, line, offset, source, isSuggestible };
  });
}
