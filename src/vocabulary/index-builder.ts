import { isLifted, offsetInFile } from "../formats/excerpt.js";
import type { Block } from "../formats/format.js";
import { kindNumber } from "../formats/index.js";
import { sourceOf } from "../formats/read.js";
import { CodeUnits } from "../text/code-units.js";
import { Positions } from "../text/lines.js";
import { NumberList } from "../text/number-list.js";
import { ACCENTED, KEYED, LITERAL, WORD_SHIFT } from "../text/token-flags.js";
import { findTokens } from "../text/tokeniser.js";
import { keyOf } from "../text/tokens.js";
import { findCodeWords } from "./code-words.js";
import { Derived } from "./derived.js";
import { accentOfWord, type Language, readLanguage } from "./language.js";
import { bucketOf, PassageNumbers } from "./passage-numbers.js";
import {
  COLUMNS,
  type Column,
  type IndexedFile,
  PASSAGE_COLUMNS,
  type Passages,
  PLACEMENT_COLUMNS,
  type RepositoryIndex,
} from "./repository-index.js";
import { Texts } from "./texts.js";
import { WordNumbers, wordNumbersIn } from "./word-numbers.js";

const UNSPACED_SCRIPT = /[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff]+/g;
const FLAGS = (1 << WORD_SHIFT) - 1;

/** Adds the passages that an earlier index lacks to those that it has, and lays the files out anew. */
export class IndexBuilder {
  private readonly columns: Record<Column, NumberList>;
  private readonly texts: Texts;
  private readonly passageNumbers: PassageNumbers;
  private readonly derived: Derived;
  private readonly units = new CodeUnits();
  private readonly codeRanges = new NumberList();
  private wordNumbers: WordNumbers | undefined;

  constructor(private readonly previous?: RepositoryIndex) {
    this.columns = Object.fromEntries([
      ...PASSAGE_COLUMNS.map((name) => [name, NumberList.of(previous?.[name] ?? new Uint32Array(0))]),
      ...PLACEMENT_COLUMNS.map((name) => [name, new NumberList(previous?.[name].length)]),
    ]);
    this.texts = previous?.texts.copy() ?? Texts.of();
    this.passageNumbers = new PassageNumbers(previous);
    this.derived = previous?.derived.handOn() ?? new Derived();
  }

  get passages(): number {
    return this.texts.length;
  }

  get placements(): number {
    return this.columns.passages.length;
  }

  /** Made only when there is a passage to read. */
  private get words(): WordNumbers {
    this.wordNumbers ??= new WordNumbers(this.previous && wordNumbersIn(this.previous));
    return this.wordNumbers;
  }

  /** Reads a block without placing it. */
  languageOf(block: Block): { language: Language; size: number } {
    const passage = this.passageOf(block, true);
    const { tokens, tokenEnds, unspaced } = this.columns;
    const columns = { tokens: tokens.numbers, tokenEnds: tokenEnds.numbers, unspaced: unspaced.numbers };
    const words = this.wordNumbers?.words ?? this.previous?.words ?? [];
    return readLanguage(columns, passage, (id) => accentOfWord(words[id] as string));
  }

  /** `text` is the whole file's. */
  addBlocks(text: string, blocks: readonly Block[], isSample = false): void {
    this.derived.effort += blocks.length;
    const positions = new Positions(text);
    for (const block of blocks) {
      const offset = offsetInFile(block.excerpt, block.start);
      const { line, column } = positions.at(offset);
      this.place(this.passageOf(block, isSample), offset, line, column);
    }
  }

  /** Takes a file's passages from the earlier index. */
  adopt({ from, to }: IndexedFile): void {
    const previous = this.previous as RepositoryIndex;
    for (const name of PLACEMENT_COLUMNS) this.columns[name].append(previous[name].subarray(from, to));
  }

  /** Places the passages of a file that was added before once more. */
  repeat({ from, to }: IndexedFile): void {
    for (const name of PLACEMENT_COLUMNS) this.columns[name].append(this.columns[name].numbers.subarray(from, to));
  }

  soFar(): Passages {
    const columns = Object.fromEntries(COLUMNS.map((name) => [name, this.columns[name].toArray()]));
    const words = this.wordNumbers?.words ?? this.previous?.words ?? [""];
    return { ...(columns as Record<Column, Uint32Array>), words, texts: this.texts, derived: this.derived };
  }

  private passageOf(block: Block, isSample: boolean): number {
    const source = sourceOf(block);
    const known = this.passageNumbers.get(kindNumber(block), source);
    if (known !== undefined) return known;
    // A slice keeps its whole text in memory, but a slice of a joined string only that one.
    return this.readPassage(block, isSample || isLifted(block.excerpt) ? ` ${source}`.slice(1) : source);
  }

  private place(passage: number, offset: number, line: number, column: number): void {
    this.columns.passages.push(passage);
    this.columns.offsets.push(offset);
    this.columns.lines.push(line);
    this.columns.columns.push(column);
  }

  private close(text: string, kind: number, unspaced: number): number {
    const { columns } = this;
    columns.kinds.push(kind);
    columns.buckets.push(bucketOf(text));
    columns.unspaced.push(unspaced);
    columns.tokenEnds.push(columns.tokens.length);
    columns.codeEnds.push(columns.codeWords.length);
    this.passageNumbers.set(kind, text, this.texts.length);
    return this.texts.add(text);
  }

  private readPassage(block: Block, text: string): number {
    const [units, isCode] = [this.units.of(text), block.role === "code"];
    const { codeRanges, words } = this;
    codeRanges.length = 0;
    // Whatever lies between the words of prose is read as code.
    const proseEnd = isCode ? 0 : this.readProse(text, units, block.syntax.mask(text, block.role));
    findCodeWords(text, units, proseEnd, text.length, codeRanges);
    const { numbers, length } = codeRanges;
    for (let at = 0; at < length; at += 2) {
      this.columns.codeWords.push(words.at(units, numbers[at] as number, numbers[at + 1] as number));
    }
    return this.close(text, kindNumber(block), isCode ? 0 : (text.match(UNSPACED_SCRIPT)?.join("").length ?? 0));
  }

  /** Gives the end of the last word. */
  private readProse(text: string, units: Uint16Array, masked: string): number {
    const { numbers, length } = findTokens(masked);
    const { words } = this;
    let proseEnd = 0;
    for (let at = 0; at < length; at += 3) {
      const start = numbers[at] as number;
      const end = numbers[at + 1] as number;
      const flags = numbers[at + 2] as number;
      const id =
        flags & ACCENTED ? words.of(keyOf(text.slice(start, end))) : flags & KEYED ? words.at(units, start, end) : 0;
      this.columns.tokens.push((id << WORD_SHIFT) | (flags & FLAGS));
      if (flags & LITERAL) continue;
      if (start - proseEnd > 3) findCodeWords(text, units, proseEnd, start, this.codeRanges);
      proseEnd = end;
    }
    return proseEnd;
  }
}
