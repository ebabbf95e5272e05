// A link's text is also its name, by which the rest of its document may use the same address.

import { anchorKey } from "../../text/anchors.js";
import { spliced } from "../../text/splice.js";
import { type Change, type Excerpt, type Fit, offsetInExcerpt, offsetInFile } from "../excerpt.js";
import type { Block } from "../format.js";
import { InlineMask } from "./inline.js";

const TARGET = /^\.\.[ \t]+_`?([^`:]{1,200})/;
const HOLD = { hold: "a link is known by these words", mayBreakLinks: true };

const sourceOf = ({ excerpt, start, end }: Block): string => excerpt.text.slice(start, end);

/** A name, and where it stands in the document. */
interface Definition {
  name: string;
  start: number;
  end: number;
}

function definitionsIn(document: Excerpt, block: Block): Definition[] {
  const source = sourceOf(block);
  const placed = (offset: number): number =>
    offsetInExcerpt(document, offsetInFile(block.excerpt, block.start + offset));
  const names = block.role === "code" || !source.includes(">`_") ? [] : new InlineMask(source).names;
  const ranges = names.filter(({ kind }) => kind === "definition");
  return (block.role === "heading" ? [{ start: 0, end: source.length }, ...ranges] : ranges).map(({ start, end }) => ({
    name: source.slice(start, end),
    start: placed(start),
    end: placed(end - 1) + 1,
  }));
}

/** Holds back a change to a name that is referred to, or one that would make it another link's name. */
export function holdNamedLinks(document: Excerpt, blocks: readonly Block[]): Fit {
  return (changes) => {
    const titles = new Set<Definition | undefined>();
    const definitions = blocks.flatMap((block) => {
      const found = definitionsIn(document, block);
      if (block.role === "heading") titles.add(found[0]);
      return found;
    });
    const referred = new Set(blocks.flatMap((block) => block.syntax.links?.(sourceOf(block), block.role) ?? []));
    const targets = blocks.map((block) => TARGET.exec(sourceOf(block))?.[1] ?? "");
    const links = definitions.filter((each) => !titles.has(each)).map(({ name }) => name);
    const taken = new Set([...targets, ...links].map(anchorKey));
    const breaks = (definition: Definition, change: Change): boolean => {
      const { name, start, end } = definition;
      if (change.end <= start || end <= change.start) return false;
      const own = { start: Math.max(0, change.start - start), end: change.end - start, after: change.after };
      const [before, after] = [anchorKey(name), anchorKey(spliced(document.text.slice(start, end), [own]))];
      // A title that is referred to as it stands is held back with those that other files refer to.
      if (titles.has(definition)) return before !== after && !taken.has(after) && referred.has(after);
      return referred.has(before) || referred.has(after) || (before !== after && taken.has(after));
    };
    return changes.map((change) =>
      definitions.some((each) => breaks(each, change)) ? { ...change, ...HOLD } : change,
    );
  };
}
