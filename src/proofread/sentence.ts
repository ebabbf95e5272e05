import { kindOf, roleOf } from "../formats/index.js";
import { type Gap, gapIn } from "../model/context-network.js";
import { type Passage, passageOf } from "../text/passage.js";
import { WORD_SHIFT } from "../text/token-flags.js";
import { type Token, type Word, wordOf } from "../text/tokens.js";
import { BREAK } from "../vocabulary/count-phrases.js";
import { symbolReader } from "../vocabulary/odd-places.js";
import { type RepositoryIndex, startOf } from "../vocabulary/repository-index.js";
import { runsOn } from "./hit.js";

const NEAR = 50;

export function passageAt({ texts, kinds }: RepositoryIndex, passage: number): Passage {
  return passageOf(kindOf(kinds[passage] as number), texts.get(passage));
}

/** A passage's words, straight from the index. Its source is tokenised again only if that is asked for. */
export class Sentence {
  readonly length: number;
  private readonly start: number;
  private tokenised: Passage | undefined;

  constructor(
    readonly index: RepositoryIndex,
    readonly number: number,
  ) {
    this.start = startOf(index.tokenEnds, number);
    this.length = (index.tokenEnds[number] as number) - this.start;
  }

  get passage(): Passage {
    this.tokenised ??= passageAt(this.index, this.number);
    return this.tokenised;
  }

  get isHeading(): boolean {
    return roleOf(this.index.kinds[this.number] as number) === "heading";
  }

  word(at: number): Word | undefined {
    if (at < 0 || at >= this.length) return undefined;
    const token = this.index.tokens[this.start + at] as number;
    return wordOf(token, this.index.words[token >>> WORD_SHIFT] as string);
  }

  /** Whether another token near a position has the key. */
  has(key: string, near: number): boolean {
    const { tokens, words } = this.index;
    for (let at = Math.max(0, near - NEAR); at < Math.min(this.length, near + NEAR); at++)
      if (at !== near && words[(tokens[this.start + at] as number) >>> WORD_SHIFT] === key) return true;
    return false;
  }

  /** A token as it is written. */
  text(at: number): string {
    const { start, end } = this.passage.tokens[at] as Token;
    return this.passage.text.slice(start, end);
  }

  /** The key of the token that leads into the one at a position, or `BREAK`. */
  before(at: number): string {
    return runsOn(this.word(at)) ? (this.word(at - 1)?.key ?? BREAK) : BREAK;
  }

  /** The key of the token at a position if the one before leads into it, or `BREAK`. */
  from(at: number): string {
    const word = this.word(at);
    return runsOn(word) ? word.key : BREAK;
  }

  /** What surrounds the token at a position, or else the space before it. */
  gap(at: number, isToken: boolean): Gap {
    const { symbols, length, positions } = symbolReader(this.index).of(this.number);
    const position = positions[at] as number;
    return gapIn(symbols, length, position, position + Number(isToken));
  }
}
