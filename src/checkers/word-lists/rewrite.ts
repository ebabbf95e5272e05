import { type Entry, type Layout, layoutOf, render } from "./layout.js";
import { type Item, type Listing, WordListError } from "./listing.js";
import { alphabetical, fold } from "./orders.js";
import { addEntry, insertAmong, removeEntries, wordOf } from "./place.js";

export interface WordChange {
  add?: readonly string[];
  remove?: readonly string[];
  /** Also sorts the list and drops its duplicates. Without it, the other entries stay as they are. */
  sort?: boolean;
}

type Named = Pick<Item, "value" | "word" | "isCorrection">;

/** Moving a comment with its word can join two groups, which then need sorting as one. */
const MAX_PASSES = 10;

/** The words that a list allows. A lower-case entry covers every case. */
export function coverage(
  items: readonly Item[],
  anyCase: boolean,
): { has(word: string): boolean; add(word: string): void } {
  const known = new Set<string>();
  const add = (word: string): void => void known.add(anyCase ? fold(word) : word);
  for (const item of items) if (!item.isCorrection) add(wordOf(item));
  return { has: (word) => known.has(word) || known.has(fold(word)), add };
}

function missing(items: readonly Item[], words: readonly string[], anyCase: boolean): string[] {
  const covered = coverage(items, anyCase);
  return words.filter((word) => {
    const isNew = !covered.has(word);
    covered.add(word);
    return isNew;
  });
}

function changed(
  text: string,
  listing: Listing,
  { add = [], remove = [] }: WordChange,
  anyCase: boolean,
  wasEmpty: boolean,
): Layout {
  const [removed, allowed] = [new Set(remove.map(fold)), new Set(add.map(fold))];
  const goes = (entry: Named): boolean => (entry.isCorrection ? allowed : removed).has(fold(wordOf(entry)));
  const layout = layoutOf(text, listing, () => false);
  const remaining = listing.items.filter((item) => !goes(item));
  const added = missing(remaining, add, anyCase).map(
    (value): Entry => ({ value, source: listing.write(value), note: "" }),
  );
  for (const entry of added) {
    // A comment that stood over no words is no heading.
    if (wasEmpty) insertAmong(layout, layout.groups, entry);
    else addEntry(layout, entry);
  }
  removeEntries(layout, (entry) => goes(entry) && !added.includes(entry));
  return layout;
}

function tidied(text: string, listing: Listing, anyCase: boolean): Layout {
  const identity = ({ value, isCorrection }: Named): string =>
    isCorrection ? `\n${value}` : anyCase ? fold(value) : value;
  const firsts = new Map(listing.items.toReversed().map((item) => [identity(item), item]));
  const layout = layoutOf(text, listing, (item) => firsts.get(identity(item)) === item);
  const kept = new Map<string, Entry>();
  const order = alphabetical();
  for (const group of layout.groups) {
    group.entries = group.entries.filter((entry) => {
      const first = kept.get(identity(entry));
      if (first && !first.note.includes(entry.note.trim())) first.note += entry.note;
      return !first && kept.set(identity(entry), entry);
    });
    group.entries.sort((a, b) => order(wordOf(a), wordOf(b)));
  }
  return layout;
}

/** The file with its list changed. Every result is read back before it is trusted. */
export function rewrite(text: string, locate: (text: string) => Listing, change: WordChange, anyCase: boolean): string {
  let current = text;
  let listing = locate(text);
  const adopt = (result: string, expected: readonly string[]): void => {
    current = result;
    try {
      listing = locate(result);
      if (listing.items.map(wordOf).join("\n") === expected.join("\n")) return;
    } catch (error) {
      if (!(error instanceof WordListError)) throw error;
    }
    throw new WordListError("the result would not read back as the same words, so edit it by hand");
  };
  /** Whether the file changed. */
  const apply = (layout: Layout): boolean => {
    const result = render(layout);
    if (result === current) return false;
    adopt(
      result,
      layout.groups.flatMap(({ entries }) => entries.map(wordOf)),
    );
    return true;
  };
  const wasEmpty = listing.items.length === 0;
  if (wasEmpty) {
    const [first] = change.add ?? [];
    if (first === undefined) return text;
    adopt(listing.begin(first), [first]);
  }
  apply(changed(current, listing, change, anyCase, wasEmpty));
  if (listing.items.length === 0) return listing.emptied?.() ?? current;
  for (let pass = 0; change.sort && pass < MAX_PASSES; pass++) if (!apply(tidied(current, listing, anyCase))) break;
  return current === text ? text : (listing.recounted?.() ?? current);
}
