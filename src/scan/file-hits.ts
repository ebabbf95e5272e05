import { kindOf, roleOf } from "../formats/index.js";
import { announcesMistakes, listsMistakes } from "../proofread/guards/deliberate.js";
import { ANNOUNCED_QUOTATION, announcesQuotation } from "../proofread/guards/quotation/announced.js";
import type { Hit } from "../proofread/hit.js";
import { spliceOf } from "../proofread/locate.js";
import type { Corrector } from "../proofread/rules/correctors.js";
import { passageAt } from "../proofread/sentence.js";
import { shownText } from "../text/shown.js";
import { englishPassages } from "../vocabulary/english-passages.js";
import type { IndexedFile, RepositoryIndex } from "../vocabulary/repository-index.js";
import { MAX_FINDINGS_PER_FILE } from "./limits.js";
import { type SettledHit, settleHits } from "./passage-hits.js";
import type { PlacedHit } from "./placed-hit.js";

interface Placement {
  at: number;
  passage: number;
  corrections: readonly Hit[];
}

const LONGEST_LIST = 100;
const NONE = -1;
const NO_HITS: readonly Hit[] = [];

/** Gives the hits of shared passages their places in each file that holds them. */
export class HitPlacer {
  private readonly settled = new Map<number, SettledHit[]>();
  private readonly hasHits: Uint8Array;

  constructor(
    private readonly index: RepositoryIndex,
    private readonly hits: ReadonlyMap<number, Hit[]>,
  ) {
    this.hasHits = new Uint8Array(index.texts.length);
    for (const passage of hits.keys()) this.hasHits[passage] = 1;
  }

  /** Most files have none, which takes no waiting to tell. */
  mayHaveHits({ from, to }: IndexedFile): boolean {
    const { passages } = this.index;
    for (let at = from; at < to; at++) if (this.hasHits[passages[at] as number]) return true;
    return false;
  }

  /** `languageLimit` is the file's, from `englishPassages`. Stops once it has more than a file may report. */
  async inFile(file: IndexedFile, languageLimit: number, correct: Corrector | undefined): Promise<PlacedHit[]> {
    const { index } = this;
    const placed: PlacedHit[] = [];
    for (const { at, passage, corrections } of this.placementsWithHits(file, languageLimit, correct)) {
      let settled = corrections.length === 0 ? this.settled.get(passage) : undefined;
      settled ??= await settleHits(index, passage, [...corrections, ...(this.hits.get(passage) ?? [])]);
      if (corrections.length === 0) this.settled.set(passage, settled);
      const isQuoted = at > file.from && index.columns[at] !== 1 && announcesQuotation(this.textAt(at - 1));
      for (const each of settled) placed.push(this.placedAt(file, at, each, isQuoted));
      if (placed.length > MAX_FINDINGS_PER_FILE) break;
    }
    return placed;
  }

  private *placementsWithHits(
    file: IndexedFile,
    languageLimit: number,
    correct: Corrector | undefined,
  ): Generator<Placement> {
    const { passages, kinds } = this.index;
    const { languages } = englishPassages(this.index);
    let [header, heading]: [number[], number] = [[], NONE];
    for (let at = file.from; at < file.to; at++) {
      const passage = passages[at] as number;
      const role = roleOf(kinds[passage] as number);
      if (role === "header")
        header = header.at(-1) === passages[at - 1] ? [...header.slice(-LONGEST_LIST), passage] : [passage];
      if (role === "heading") [header, heading] = [[], at];
      if (role === "code" || (languages[passage] as number) >= languageLimit) continue;
      const corrections = correct?.(passage) ?? NO_HITS;
      if (corrections.length === 0 && !this.hasHits[passage]) continue;
      if (!this.showsMistakes(file, at, role === "cell" ? header : [], heading)) yield { at, passage, corrections };
    }
  }

  /** Whether its table's header, its heading or the lead-in of its list says that it is an example of a mistake. */
  private showsMistakes(file: IndexedFile, at: number, header: readonly number[], heading: number): boolean {
    const passage = this.index.passages[at] as number;
    const size = englishPassages(this.index).sizes[passage] as number;
    if (header.some((each) => listsMistakes(passageAt(this.index, each)))) return true;
    const isItem = header.length > 0 || size < 5;
    if (isItem && heading !== NONE && heading !== at && announcesMistakes(this.textAt(heading))) return true;
    return (
      roleOf(this.index.kinds[passage] as number) === "paragraph" &&
      size === 1 &&
      announcesMistakes(this.leadIn(file, at))
    );
  }

  private placedAt(file: IndexedFile, placement: number, settled: SettledHit, isQuoted: boolean): PlacedHit {
    const { offsets, lines, columns, passages, texts } = this.index;
    const [{ hit, line, column, word, context, sentence }, offset] = [settled, offsets[placement] as number];
    const { start, end, after } = spliceOf(hit);
    return {
      hit: isQuoted ? { ...hit, guard: ANNOUNCED_QUOTATION } : hit,
      holds: settled.isInLinkedHeading ? [{ kind: "linked-heading" }] : [],
      block: placement - file.from,
      line: line + (lines[placement] as number) - 1,
      column: line === 1 ? column + (columns[placement] as number) - 1 : column,
      word,
      context,
      sentence,
      edit: {
        start: offset + start,
        end: offset + end,
        before: texts.get(passages[placement] as number).slice(start, end),
        after,
      },
    };
  }

  private shown(passage: number): string {
    const [source, { syntax, role }] = [this.index.texts.get(passage), kindOf(this.index.kinds[passage] as number)];
    return role === "code" ? "" : shownText({ syntax, source, text: syntax.mask(source, role) });
  }

  private textAt(placement: number): string {
    return this.shown(this.index.passages[placement] as number);
  }

  /** The passage that a list of single words follows. */
  private leadIn(file: IndexedFile, item: number): string {
    const { sizes } = englishPassages(this.index);
    const earlier = this.index.passages.subarray(Math.max(file.from, item - LONGEST_LIST), item);
    const passage = earlier.findLast((each) => sizes[each] !== 1);
    return passage === undefined ? "" : this.shown(passage).slice(-200);
  }
}
