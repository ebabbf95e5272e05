import type { Edit, Splice } from "../text/splice.js";
import { type Change, type Excerpt, type Fit, lifted } from "./excerpt.js";
import type { Block } from "./format.js";

/** A splice of a block's source. */
export interface Wanted extends Splice {
  block: Block;
}

export interface Written extends Pick<Change, "hold" | "mayBreakLinks" | "documents"> {
  edit: Edit;
}

/** A change, and the text that it has reached on its way out. */
interface Under {
  block: Block;
  excerpt: Excerpt;
  change: Change | undefined;
}

/** Those that still stand, by what they share. */
function grouped<Key>(all: readonly Under[], keyOf: (each: Under) => Key): Map<Key, Under[]> {
  const groups = new Map<Key, Under[]>();
  for (const each of all) if (each.change && !groups.get(keyOf(each))?.push(each)) groups.set(keyOf(each), [each]);
  return groups;
}

const changesOf = (group: readonly Under[]): Change[] => group.map(({ change }) => change as Change);

function refit(group: readonly Under[], fit: Fit | undefined): void {
  for (const [at, change] of fit?.(changesOf(group)).entries() ?? []) (group[at] as Under).change = change;
}

function liftedWhole(excerpt: Excerpt, change: Change): Change | undefined {
  const [own, ...also] = [change, ...(change.also ?? [])].map((splice) => lifted(excerpt, splice));
  return own && also.every((each) => each !== undefined) ? { ...change, ...own, also } : undefined;
}

const depthOf = ({ outer }: Excerpt): number => (outer ? 1 + depthOf(outer) : 0);

/** Carries changes out to the file, innermost first, and stops at each excerpt that they have been fitted to. */
function* outwards(all: readonly Under[]): Generator<[Excerpt, Under[]]> {
  for (const [block, group] of grouped(all, (each) => each.block)) refit(group, block.fit);
  for (let depth = all.reduce((most, { excerpt }) => Math.max(most, depthOf(excerpt)), 0); depth >= 0; depth--) {
    for (const [excerpt, group] of grouped(all, (each) => each.excerpt)) {
      if (depthOf(excerpt) !== depth) continue;
      refit(group, excerpt.fit);
      yield [excerpt, group.filter(({ change }) => change)];
      for (const each of excerpt.outer ? group : []) {
        [each.excerpt, each.change] = [excerpt.outer as Excerpt, each.change && liftedWhole(excerpt, each.change)];
      }
    }
  }
}

function started({ block, start, end, after }: Wanted): Under {
  return { block, excerpt: block.excerpt, change: { start: block.start + start, end: block.start + end, after } };
}

function finished({ excerpt, change }: Under): Written | undefined {
  if (!change) return undefined;
  const toEdit = ({ start, end, after }: Splice): Edit => ({
    start,
    end,
    before: excerpt.text.slice(start, end),
    after,
  });
  const { also = [], hold, mayBreakLinks, documents } = change;
  const edit = { ...toEdit(change), ...(also.length > 0 && { also: also.map(toEdit) }) };
  return { edit, hold, mayBreakLinks, documents };
}

/** For each of one file's splices, its edit of the file, or undefined if it cannot be written. No parser is asked. */
export function draft(wanted: readonly Wanted[]): (Written | undefined)[] {
  const all = wanted.map(started);
  Array.from(outwards(all));
  return all.map(finished);
}

/** The same, where each real parser on the way has the last word. */
export async function write(wanted: readonly Wanted[]): Promise<(Written | undefined)[]> {
  const all = wanted.map(started);
  for (const [{ confirm }, group] of outwards(all)) {
    if (!confirm || group.length === 0) continue;
    const isConfirmed = await confirm(changesOf(group));
    for (const [at, each] of group.entries()) if (!isConfirmed[at]) each.change = undefined;
  }
  return all.map(finished);
}
