import { diffArrays } from "diff";
import { areDialectTwins } from "../../src/lexicon/dialect.js";
import { editDistance } from "../../src/lexicon/edit-distance.js";
import { formsOf } from "../../src/lexicon/forms.js";
import { lexicon } from "../../src/lexicon/lexicon.js";
import { Trait } from "../../src/lexicon/traits.js";
import { SMALL_WORDS } from "../../src/proofread/readings/small-word.js";
import type { FaultyPassage, MinedEdit } from "../corpus.js";
import { isEnglishLine, type Word, wordsIn } from "./prose.js";

/** A passage with more was rewritten, and not mended. */
const MOST_EDITS = 3;
const FEWEST_WORDS = 4;
/** How far a changed passage may stand from its counterpart, in a run of changed ones. */
const REACH = 3;

/** What one version has in the place of the other's. `at` is where that is in the old one. */
interface Hunk<T> {
  at: number;
  old: T[];
  now: T[];
}

function hunksOf<T>(before: readonly T[], after: readonly T[], keyOf: (item: T) => string): Hunk<T>[] {
  const hunks: Hunk<T>[] = [];
  let [at, to, isOpen] = [0, 0, false];
  for (const { count, added, removed } of diffArrays(before.map(keyOf), after.map(keyOf))) {
    if ((added || removed) && !isOpen) hunks.push({ at, old: [], now: [] });
    isOpen = added || removed;
    if (removed) hunks.at(-1)?.old.push(...before.slice(at, at + count));
    if (added) hunks.at(-1)?.now.push(...after.slice(to, to + count));
    if (!added) at += count;
    if (!removed) to += count;
  }
  return hunks;
}

function kindOfChange(written: string, meant: string): string | undefined {
  if (!/^[a-z']+$/.test(written + meant) || areDialectTwins(written, meant)) return undefined;
  if ([written, meant].sort().join() === "a,an") return "article";
  const isNear = (edits: number): boolean => editDistance(written, meant, edits) <= edits;
  if (!lexicon().is(written, Trait.english))
    return isNear(meant.length < 5 ? 1 : meant.length < 9 ? 2 : 3) ? "misspelling" : undefined;
  if (!lexicon().is(meant, Trait.english)) return undefined;
  if (formsOf(written).includes(meant)) return "word-form";
  return isNear(Math.min(written.length, meant.length) < 4 ? 1 : 2) ? "wrong-word" : undefined;
}

/** Undefined if the difference is no slip. */
function kindOfSlip({ at, old, now }: Hunk<Word>, all: readonly Word[]): string | undefined {
  const [written, meant] = [old, now].map((words) => words.map(({ key }) => key).join(" ")) as [string, string];
  if (written === "") return SMALL_WORDS.includes(meant) ? "missing-word" : undefined;
  if (meant === "" && /^[a-z']+$/.test(written) && [all[at - 1]?.key, all[at + 1]?.key].includes(written))
    return "repeat";
  if (meant === "") return SMALL_WORDS.includes(written) ? "extra-word" : undefined;
  if (old.length + now.length === 3 && written.replace(" ", "") === meant.replace(" ", "")) return "spacing";
  return kindOfChange(written, meant);
}

/** Undefined unless the two differ in their words, and only by a few slips. Marks and capitals are not compared. */
export function slipsBetween(before: string, after: string): MinedEdit[] | undefined {
  const words = wordsIn(before);
  const hunks = hunksOf(words, wordsIn(after), ({ key }) => key).flatMap((hunk) =>
    hunk.old.length === hunk.now.length
      ? hunk.old.map((word, at) => ({ at: hunk.at + at, old: [word], now: hunk.now.slice(at, at + 1) }))
      : hunk,
  );
  if (hunks.length === 0 || hunks.length > MOST_EDITS) return undefined;
  const edits = hunks.flatMap((hunk) => {
    const [kind, start, last] = [kindOfSlip(hunk, words), words[hunk.at]?.start, hunk.old.at(-1)];
    if (!kind || start === undefined) return [];
    const word = last ? before.slice(start, last.start + last.text.length) : "";
    // A hyphen that comes or goes is a matter of style.
    if (
      /[^\p{L}'’ ]/u.test(word) ||
      (kind === "spacing" && !after.includes(hunk.now.map(({ text }) => text).join(" ")))
    )
      return [];
    return { at: [...before.slice(0, start)].length, word, right: hunk.now.map(({ text }) => text).join(" "), kind };
  });
  return edits.length === hunks.length ? edits : undefined;
}

/** The passages of a file that a commit mended, each with what it became. */
export function mendedPassages(
  before: readonly string[],
  after: readonly string[],
): (FaultyPassage & { mended: string })[] {
  return hunksOf(before, after, (line) => line).flatMap(({ old, now }) =>
    old.flatMap((text, at) => {
      if (!isEnglishLine(text, FEWEST_WORDS)) return [];
      for (const mended of new Set([...now.slice(at, at + 1), ...now.slice(Math.max(0, at - REACH), at + REACH + 1)])) {
        const edits = slipsBetween(text, mended);
        if (edits) return { text, edits, mended };
      }
      return [];
    }),
  );
}
