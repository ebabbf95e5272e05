import type { Role } from "../../text/passage.js";
import type { Range } from "../../text/splice.js";
import type { Excerpt } from "../excerpt.js";
import { type Block, MAX_NESTING, Unread } from "../format.js";
import { Lines } from "../lines.js";
import { RST_SYNTAX } from "./syntax.js";

export interface RstBlock extends Block {
  /** All else about its place that a change of words must leave as it is. */
  shape: number;
}

/** What the lines that are being read stand in. */
export interface Container {
  depth: number;
  /** Of its paragraphs. */
  role: Role;
  /** Set where writers put code and forget to mark it, as in a block quote. */
  mayBeCode?: boolean;
  listsExceptions?: boolean;
  isGlossary?: boolean;
}

export function inside({ depth, role }: Container, traits?: Partial<Container>): Container {
  if (depth >= MAX_NESTING) throw new Unread("too-deeply-nested");
  return { depth: depth + 1, role, ...traits };
}

/** One text's lines, and the blocks that have been found so far. */
export class Page extends Lines {
  constructor(
    readonly excerpt: Excerpt,
    readonly blocks: RstBlock[] = [],
  ) {
    super(excerpt.text);
  }

  add(role: Role, range: Range | undefined, shape = 0): RstBlock | undefined {
    if (!range) return undefined;
    const { start, end } = range;
    const block = { role, syntax: RST_SYNTAX, excerpt: this.excerpt, start, end, shape };
    this.blocks.push(block);
    return block;
  }

  /** Gives `to`. */
  addCode(from: number, to: number): number {
    this.add("code", this.rangeOf(from, to));
    return to;
  }

  /** Takes a marker that names something off a line. What follows it lines up with the lines below, up to `to`. */
  takeMarker(number: number, to: number, length: number): void {
    const { start, indent } = this.at(number);
    this.add("code", { start, end: start + length });
    const below = this.nextFilled(number + 1, to) < to;
    this.strip(number, length, below ? this.leastIndent(number + 1, to) : indent);
  }
}

/** Reads a stretch of lines as a container's content. */
export type ReadBody = (page: Page, from: number, to: number, container: Container) => void;
