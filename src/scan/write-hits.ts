import { offsetInFile } from "../formats/excerpt.js";
import { type Block, Unread } from "../formats/format.js";
import { formatNamed, kindOf } from "../formats/index.js";
import { readDocument, withLineFeeds } from "../formats/read.js";
import { draft, type Wanted, type Written, write } from "../formats/write.js";
import { spliceOf } from "../proofread/locate.js";
import type { Hold } from "../proofread/policy.js";
import { findStrayWhitespace } from "../proofread/rules/whitespace.js";
import { type Position, Positions } from "../text/lines.js";
import { byDifference } from "../vocabulary/by-difference.js";
import type { IndexedFile, RepositoryIndex } from "../vocabulary/repository-index.js";
import { MAX_FINDINGS_PER_FILE } from "./limits.js";
import type { PlacedHit } from "./placed-hit.js";
import { readingKey } from "./reading-key.js";
import { pushesPast } from "./too-wide.js";

/** What the format made of one hit. */
interface InFile extends Written, Position {
  /** Those that can take the first one's place in its edit. */
  suggestions: [string, ...string[]];
}

interface Known {
  key: string;
  inFile: (InFile | undefined)[];
  stray: PlacedHit[];
}

/** By file, since a parser's last word may take longer than all the rest of a scan. */
const knownFiles = byDifference<Map<string, Known>>("written", ({ files }, earlier) => {
  const present = new Set(earlier?.size ? files.map(readingKey) : []);
  return new Map([...(earlier ?? [])].filter(([file]) => present.has(file)));
});

/** Whoever takes another suggestion puts it into the same edit, as it stands. */
function interchangeable(wanted: Wanted, { edit, hold }: Written, other: string): boolean {
  const [alone] = draft([{ ...wanted, after: other }]);
  return alone?.hold === hold && JSON.stringify(alone?.edit) === JSON.stringify({ ...edit, after: other });
}

/** Takes one file's hits through its format, which escapes each edit, holds it back or refuses it. */
export class HitWriter {
  private readonly key: string;
  private known: Known | undefined;

  constructor(
    private readonly index: RepositoryIndex,
    private readonly file: IndexedFile,
    readonly placed: readonly PlacedHit[],
    private readonly withWhitespace: boolean,
    private readonly widthLimit: number,
  ) {
    const isPlain = ({ block, hit }: PlacedHit): boolean => {
      const { role, isComment } = kindOf(index.kinds[index.passages[file.from + block] as number] as number);
      return (
        !isComment &&
        file.format !== undefined &&
        formatNamed(file.format).writesPlainly?.(role, hit.suggestions.join()) === true
      );
    };
    const hits = (): unknown[] => placed.map(({ block, hit }) => [block, hit.start, spliceOf(hit), hit.suggestions]);
    this.key = !withWhitespace && placed.every(isPlain) ? "" : JSON.stringify([withWhitespace, widthLimit, hits()]);
    const earlier = this.key === "" ? undefined : knownFiles(index).get(readingKey(file));
    this.known = earlier?.key === this.key ? earlier : undefined;
  }

  get needsText(): boolean {
    return this.key !== "" && !this.known;
  }

  /** Throws `Unread` if a parser fails, which is not remembered. */
  async read(text: string): Promise<void> {
    const { index, file, placed } = this;
    const document = readDocument(file.path, text, index.formats);
    const blocks = document instanceof Unread ? [] : document.blocks;
    if (blocks.length !== file.to - file.from) throw new Error(`${file.path} changed while it was being scanned`);
    const stray = this.withWhitespace ? findStrayWhitespace(blocks).slice(0, MAX_FINDINGS_PER_FILE) : [];
    const all = [...placed.map(({ block, hit }) => ({ block: blocks[block] as Block, hit })), ...stray];
    const wanted = all.map(({ block, hit }) => ({ block, ...spliceOf(hit) }));
    const [written, positions] = [await write(wanted), new Positions(withLineFeeds(text))];
    const isTooWide = pushesPast(
      this.widthLimit,
      text,
      written.map((each) => each?.edit),
    );
    const tooWide = `it would make its line longer than the project's limit of ${this.widthLimit}`;
    const inFile = all.map(({ block, hit }, at): InFile | undefined => {
      const [own, [first, ...others]] = [written[at], hit.suggestions];
      const isSafe = (other: string): boolean => interchangeable(wanted[at] as Wanted, own as Written, other);
      const position = positions.at(offsetInFile(block.excerpt, block.start + hit.start));
      return (
        own && {
          ...own,
          hold: own.hold ?? (isTooWide[at] ? tooWide : undefined),
          ...position,
          suggestions: [first, ...(hit.edit ? others : others.filter(isSafe))],
        }
      );
    });
    const ofStray = inFile.splice(placed.length);
    const strayHits = stray.flatMap((each, at) => inPlace({ ...each, block: 0, holds: [] }, ofStray[at]));
    this.known = { key: this.key, inFile, stray: strayHits };
    if (file.id !== undefined) knownFiles(index).set(readingKey(file), this.known);
    index.derived.effort += blocks.length;
  }

  /** In order of place. */
  get hits(): PlacedHit[] {
    const { known } = this;
    const written = known ? this.placed.flatMap((each, at) => inPlace(each, known.inFile[at])) : this.placed;
    const isFree = ({ edit }: PlacedHit): boolean =>
      !written.some((other) => other.edit.start < edit.end && edit.start < other.edit.end);
    return [...written, ...(known?.stray.filter(isFree) ?? [])].sort((a, b) => a.line - b.line || a.column - b.column);
  }
}

function inPlace(each: Omit<PlacedHit, "edit" | keyof Position>, inFile: InFile | undefined): PlacedHit[] {
  if (!inFile) return [];
  const { edit, line, column, suggestions, hold: why, mayBreakLinks, documents } = inFile;
  const own: Hold[] = why ? [{ kind: mayBreakLinks ? "linked-heading" : "suggestion-only", why }] : [];
  return [
    { ...each, hit: { ...each.hit, suggestions }, holds: [...own, ...each.holds], edit, line, column, documents },
  ];
}
