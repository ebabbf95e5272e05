// A title or a link's text is also a name, by which the rest of its document may refer to it.

import { anchorKey } from "../../text/anchors.js";
import { type Range, spliced } from "../../text/splice.js";
import { type Change, type Excerpt, type Fit, offsetInExcerpt, offsetInFile } from "../excerpt.js";
import type { Block } from "../format.js";
import { InlineMask } from "./inline.js";
import { lastBefore } from "./last-before.js";

const TARGET = /^\.\.[ \t]+_`?([^`:]{1,200})/;
const HOLD = { hold: "a link is known by these words", mayBreakLinks: true };
const LONGEST_NAME = 1000;

/** A name, and where it stands in the document. */
interface Definition extends Range {
  name: string;
}

const sourceOf = ({ excerpt, start, end }: Block): string => excerpt.text.slice(start, end);
const normalised = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s*`]+/g, " ")
    .trim();

/** In order of place. `rangesIn` gives a block's own. */
function definitions(document: Excerpt, blocks: readonly Block[], rangesIn: (block: Block) => Range[]): Definition[] {
  const all = blocks.flatMap((block) => {
    const placed = (at: number): number => offsetInExcerpt(document, offsetInFile(block.excerpt, block.start + at));
    return rangesIn(block).map(({ start, end }) => ({
      name: normalised(sourceOf(block).slice(start, end)),
      start: placed(start),
      end: placed(end - 1) + 1,
    }));
  });
  return all.filter(({ name }) => name.length <= LONGEST_NAME).sort((a, b) => a.start - b.start);
}

const titleIn = ({ role, start, end }: Block): Range[] => (role === "heading" ? [{ start: 0, end: end - start }] : []);

function linksIn(block: Block): Range[] {
  const source = sourceOf(block);
  if (block.role === "code" || !source.includes(">`_")) return [];
  return new InlineMask(source).names.filter(({ kind }) => kind === "definition");
}

/** The name that a change touches, before it and after. */
function renaming(text: string, all: readonly Definition[], change: Change): [string, string] | undefined {
  const touched = all[lastBefore(all, change.end - 1, ({ start }) => start)];
  if (!touched || touched.end <= change.start) return undefined;
  const { name, start, end } = touched;
  const own = { start: Math.max(0, change.start - start), end: change.end - start, after: change.after };
  const after = normalised(spliced(text.slice(start, end), [own]));
  return after === name ? undefined : [name, after];
}

/**
 * Holds back a change to a name that is referred to. So too if another has that name, or the new one, since which of
 * them keeps the address would change.
 */
export function holdNamedLinks(document: Excerpt, blocks: readonly Block[]): Fit {
  return (changes) => {
    const [titles, links] = [definitions(document, blocks, titleIn), definitions(document, blocks, linksIn)];
    const referred = new Set(blocks.flatMap((block) => block.syntax.links?.(sourceOf(block), block.role) ?? []));
    const targets = blocks.flatMap((block) => TARGET.exec(sourceOf(block))?.[1] ?? []).map(normalised);
    const owners = new Map<string, number>();
    for (const name of [...targets, ...[...titles, ...links].map(({ name }) => name)])
      owners.set(name, (owners.get(name) ?? 0) + 1);
    const mayBreak = (change: Change): boolean => {
      const [before, after] = renaming(document.text, links, change) ?? renaming(document.text, titles, change) ?? [];
      if (before === undefined || after === undefined) return false;
      return (
        owners.get(before) !== 1 || owners.has(after) || [before, after].some((name) => referred.has(anchorKey(name)))
      );
    };
    return changes.map((change) => (mayBreak(change) ? { ...change, ...HOLD } : change));
  };
}
