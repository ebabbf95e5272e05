import type { Role } from "../../text/passage.js";
import type { Range } from "../../text/splice.js";
import type { Block } from "../format.js";

export interface Leaf extends Range, Pick<Block, "listing"> {
  role: Role;
  /** For a title: whether it has an id of its own, and the line under it. */
  hasId?: boolean;
  underline?: Range;
}

/** What is found in a document, in order. */
export class Outline {
  readonly leaves: Leaf[] = [];
  /** The offsets from which a parser can read on with no knowledge of what came before. */
  readonly freshStarts: number[] = [0];

  add(leaf: Leaf): void {
    const last = this.leaves.at(-1);
    if (leaf.end <= leaf.start) return;
    if (leaf.role === "code" && last?.role === "code" && !leaf.listing && !last.listing) last.end = leaf.end;
    else this.leaves.push(leaf);
  }
}
