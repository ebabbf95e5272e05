import { roleOf } from "../formats/index.js";
import { EDGE, gapSymbol, HEADING, NOTHING, tokenSymbol } from "../model/symbols.js";
import { type RepositoryIndex, startOf } from "./repository-index.js";

/** One passage at a time, as the networks read it: an edge, then its symbols. The arrays are reused. */
export class PassageSymbols {
  symbols = new Uint16Array(1024);
  length = 0;
  /** For each of the passage's tokens, where its symbol is. */
  positions = new Uint32Array(512);
  private passage = -1;

  constructor(
    private readonly index: RepositoryIndex,
    private readonly wordSymbols: Int32Array,
  ) {}

  of(passage: number): this {
    if (passage === this.passage) return this;
    const { tokens, tokenEnds, kinds } = this.index;
    const start = startOf(tokenEnds, passage);
    const count = (tokenEnds[passage] as number) - start;
    if (count >= this.positions.length) {
      this.positions = new Uint32Array(2 * count);
      this.symbols = new Uint16Array(4 * count);
    }
    const { symbols, positions, wordSymbols } = this;
    symbols[0] = roleOf(kinds[passage] as number) === "heading" ? HEADING : EDGE;
    let length = 1;
    for (let at = 0; at < count; at++) {
      const token = tokens[start + at] as number;
      const gap = at === 0 ? NOTHING : gapSymbol(token);
      if (gap !== NOTHING) symbols[length++] = gap;
      positions[at] = length;
      symbols[length++] = tokenSymbol(token, wordSymbols);
    }
    this.passage = passage;
    this.length = length;
    return this;
  }
}
