import { lexicon } from "../lexicon/lexicon.js";
import { Trait } from "../lexicon/traits.js";
import { BLOCK_KINDS, type Block, type BlockKind } from "../markdown/blocks.js";
import { MAX_WORD_LENGTH, type Token, tokenise } from "../markdown/tokens.js";
import { Accent, type AccentCounts, accentOf, LANGUAGES, languageOf } from "../proofread/language.js";
import { PASSAGE_RULES } from "../proofread/rules/index.js";
import { NumberList } from "./number-list.js";
import { packWord, WORD_SHIFT } from "./packed-word.js";
import { COLUMNS, type Column, type IndexedFile, type RepositoryIndex, startOf } from "./repository-index.js";

const CODE_WORD = /[A-Z]?[a-z]{3,}|[A-Z]{3,}(?![a-z])/g;
/** A comment in code, or a link's fragment, is prose at one remove: its typos prove nothing. */
const ECHOES_PROSE = /(?<![^\s])(?:\/\/[/!]?|#+|--|\/?\*+) .*|#[\w-]+/g;
const UNSPACED_SCRIPT = /[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff]/g;
const NOT_YET = -1;

type Tables = Pick<RepositoryIndex, Column | "words" | "texts">;

/** Gathers passages, newly read or taken from an earlier index. Either way the result is the same. */
export class IndexBuilder {
  private readonly columns = Object.fromEntries(COLUMNS.map((name) => [name, new NumberList()])) as Record<
    Column,
    NumberList
  >;
  private readonly words = [""];
  private readonly wordIds = new Map([["", 0]]);
  private readonly accents: number[] = [Accent.none];
  private readonly texts: string[] = [];
  private readonly passageIds = BLOCK_KINDS.map(() => new Map<string, number>());
  /** Words of code as written → their key, or "" if English. */
  private readonly codeKeys = new Map<string, string>();
  /** The earlier index's numbers → ours. */
  private readonly adoptedWords: Int32Array;
  private readonly adoptedPassages: Int32Array;

  constructor(private readonly previous?: RepositoryIndex) {
    this.adoptedWords = new Int32Array(previous?.words.length ?? 0).fill(NOT_YET);
    this.adoptedPassages = new Int32Array(previous?.texts.length ?? 0).fill(NOT_YET);
  }

  get placements(): number {
    return this.columns.passages.length;
  }

  addBlocks(text: string, blocks: readonly Block[]): void {
    for (const { kind, start, end, line, lineStart } of blocks) {
      const source = text.slice(start, end);
      const kindId = BLOCK_KINDS.indexOf(kind);
      const passage = this.passageIds[kindId]?.get(source) ?? this.readPassage(kind, source);
      const column = start - lineStart > 4 ? [...text.slice(lineStart, start)].length : start - lineStart;
      this.place(passage, start, line, column + 1);
    }
  }

  /** Takes a file's passages from the earlier index. */
  adopt({ from, to }: IndexedFile): void {
    const previous = this.previous as RepositoryIndex;
    for (let at = from; at < to; at++) {
      const old = previous.passages[at] as number;
      if (this.adoptedPassages[old] === NOT_YET) this.adoptedPassages[old] = this.adoptPassage(previous, old);
      this.place(
        this.adoptedPassages[old] as number,
        previous.offsets[at] as number,
        previous.lines[at] as number,
        previous.columns[at] as number,
      );
    }
  }

  finish(): Tables {
    const columns = Object.fromEntries(COLUMNS.map((name) => [name, this.columns[name].toArray()]));
    return { ...(columns as Record<Column, Uint32Array>), words: this.words, texts: this.texts };
  }

  private place(passage: number, offset: number, line: number, column: number): void {
    this.columns.passages.push(passage);
    this.columns.offsets.push(offset);
    this.columns.lines.push(line);
    this.columns.columns.push(column);
  }

  private idOf(word: string): number {
    const known = this.wordIds.get(word);
    if (known !== undefined) return known;
    this.wordIds.set(word, this.words.length);
    this.accents.push(accentOf(word, lexicon().traits(word)));
    return this.words.push(word) - 1;
  }

  private close(text: string, kind: number, language: number, size: number, ruleBits: number): number {
    const { columns } = this;
    columns.kinds.push(kind);
    columns.languages.push(language);
    columns.sizes.push(size);
    columns.ruleBits.push(ruleBits);
    columns.tokenEnds.push(columns.tokens.length);
    columns.codeEnds.push(columns.codeWords.length);
    this.passageIds[kind]?.set(text, this.texts.length);
    return this.texts.push(text) - 1;
  }

  private readPassage(kind: BlockKind, text: string): number {
    const tokens = kind === "code" ? [] : tokenise(text);
    const counts: AccentCounts = [0, 0, 0, 0, 0];
    for (const token of tokens) {
      const id = this.idOf(token.key);
      this.columns.tokens.push(packWord(token, id));
      const isName = token.isCapitalised && token.gap !== "start";
      if (token.kind === "word" && !isName) (counts[this.accents[id] as number] as number)++;
    }
    // Chinese, Japanese and Thai have a word for about every two characters.
    if (kind !== "code") counts[Accent.foreign] += (text.match(UNSPACED_SCRIPT)?.length ?? 0) >> 1;
    this.readCode(text, tokens);
    const language = languageOf(counts);
    let ruleBits = 0;
    for (const [bit, rule] of PASSAGE_RULES.entries()) {
      if (tokens.length > 1 && language !== "foreign" && rule.find({ kind, text, tokens }).length > 0)
        ruleBits |= 1 << bit;
    }
    const size = counts.reduce((sum, count) => sum + count);
    return this.close(text, BLOCK_KINDS.indexOf(kind), LANGUAGES.indexOf(language), size, ruleBits);
  }

  /** Notes the words in whatever lies between the words of prose. */
  private readCode(text: string, tokens: readonly Token[]): void {
    let from = 0;
    const readUpTo = (to: number): void => {
      for (const written of text.slice(from, to).replace(ECHOES_PROSE, "").match(CODE_WORD) ?? []) {
        const key = this.codeKeys.get(written) ?? this.codeKey(written);
        if (key) this.columns.codeWords.push(this.idOf(key));
      }
    };
    for (const token of tokens) {
      if (token.kind !== "word") continue;
      if (token.start - from > 3) readUpTo(token.start);
      from = token.end;
    }
    if (text.length - from > 2) readUpTo(text.length);
  }

  private codeKey(written: string): string {
    const lower = written.toLowerCase();
    const key = lower.length > MAX_WORD_LENGTH || lexicon().is(lower, Trait.english) ? "" : lower;
    this.codeKeys.set(written, key);
    return key;
  }

  private adoptPassage(previous: RepositoryIndex, old: number): number {
    const [text, kind] = [previous.texts[old] as string, previous.kinds[old] as number];
    const known = this.passageIds[kind]?.get(text);
    if (known !== undefined) return known;
    for (let at = startOf(previous.tokenEnds, old); at < (previous.tokenEnds[old] as number); at++) {
      const token = previous.tokens[at] as number;
      this.columns.tokens.push(
        (this.adoptWord(previous, token >>> WORD_SHIFT) << WORD_SHIFT) | (token % (1 << WORD_SHIFT)),
      );
    }
    for (let at = startOf(previous.codeEnds, old); at < (previous.codeEnds[old] as number); at++) {
      this.columns.codeWords.push(this.adoptWord(previous, previous.codeWords[at] as number));
    }
    return this.close(
      text,
      kind,
      previous.languages[old] as number,
      previous.sizes[old] as number,
      previous.ruleBits[old] as number,
    );
  }

  private adoptWord(previous: RepositoryIndex, old: number): number {
    if (this.adoptedWords[old] === NOT_YET) this.adoptedWords[old] = this.idOf(previous.words[old] as string);
    return this.adoptedWords[old] as number;
  }
}
