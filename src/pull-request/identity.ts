import { hash } from "node:crypto";
import { oncePerObject } from "../lexicon/remembered.js";
import type { Finding, RuleName } from "../proofread/finding.js";
import { type Change, sameChanges } from "./same-change.js";

// These keys are stored, and box ids stand in pull requests' bodies: changing one forgets maintainers' decisions.

/** As much of a finding as a decision about it needs. */
export type Fix = Pick<Finding, "path" | "line" | "word" | "replacement" | "suggestions" | "rule" | "context">;

/** A finding with the id of its place, which stays the same when its file is renamed or its sentence reworded. */
export type Placed = Finding & { place: string };

type Worded = Omit<Fix, "suggestions">;

/** The reason of a finding that undoes a merged fix. */
export const PUT_BACK = "puts back what was refused after it had been merged";

export function isPutBack({ reason }: Pick<Finding, "reason">): boolean {
  return reason === PUT_BACK;
}

/** How many words on each side tell one place from another. */
const NEAR_WORDS = 6;
const FIRST_WORDS = /([\p{L}\p{N}]+)(?:[^\p{L}\p{N}]+([\p{L}\p{N}]+))?/u;
/** Read backwards from `lastIndex`, so that the rest of a sentence costs nothing. */
const LAST_WORDS = /(?<=(?:([\p{L}\p{N}]+)[^\p{L}\p{N}]+)?([\p{L}\p{N}]+)[^\p{L}\p{N}]*)/uy;
const SEEN_AT_A_GLANCE: readonly RuleName[] = ["article", "repeated-word", "style"];

export function digest(...parts: unknown[]): string {
  return hash("sha256", JSON.stringify(parts)).slice(0, 12);
}

function wordsMatched(match: RegExpExecArray | null): string[] {
  return match?.slice(1).filter(Boolean) ?? [];
}

/** The nearest words on each side, in lower case. */
function neighbours({ context }: Change, count: 1 | 2): string[][] {
  const [before, after] = [context.before.toLowerCase(), context.after.toLowerCase()];
  LAST_WORDS.lastIndex = before.length;
  return [wordsMatched(LAST_WORDS.exec(before)).slice(-count), wordsMatched(FIRST_WORDS.exec(after)).slice(0, count)];
}

export function misspellingKey(word: string): string {
  return digest("spelling", word.toLowerCase());
}

function neighboursKey(change: Change): string {
  return digest(change.word.toLowerCase(), change.replacement.toLowerCase(), neighbours(change, 1));
}

/** Whether its word is wrong only where it stands, unlike a misspelling or a word that the repository corrects. */
export function isRealWord({ rule }: Pick<Fix, "rule">): boolean {
  return rule !== "spelling" && rule !== "correction" && rule !== "whitespace";
}

/** The least of a context that gives the same keys. */
export function keyContext(fix: Change): Fix["context"] {
  const [before = [], after = []] = neighbours(fix, 2);
  return { before: before.join(" "), after: after.join(" ") };
}

/** As much of a context as is stored. */
export const nearWords = oncePerObject(({ context }: Change): Fix["context"] => {
  const wordsIn = (side: string): string[] => side.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const [before, after] = [wordsIn(context.before).slice(-NEAR_WORDS), wordsIn(context.after).slice(0, NEAR_WORDS)];
  return { before: before.join(" "), after: after.join(" ") };
});

export function correctionKey(word: string, replacement: string): string {
  return digest("correction", word.toLowerCase(), replacement.toLowerCase());
}

/**
 * What declining a fix covers. Refusing a misspelling's fix refuses it everywhere in the repository. A real word is
 * wrong only among its neighbours, so refusing one `a` → `an` says nothing about the next.
 */
export const declineKey = oncePerObject((finding: Worded): string => {
  const { rule, word, replacement, path } = finding;
  if (rule === "spelling") return misspellingKey(word);
  if (rule === "correction") return correctionKey(word, replacement);
  if (rule === "whitespace") return digest(rule, path);
  return neighboursKey(finding);
});

/**
 * Every key under which it may have been declined. Another release may have found the same slip by another rule, named
 * it by other words, or preferred another of its suggestions. A box's id stands for its fixes where its record was lost.
 */
export const possibleDeclineKeys = oncePerObject((fix: Fix): readonly string[] => {
  const box = sharedBoxId({ ...fix, action: "fix" });
  const own = [placeKey(fix), declineKey(fix), box, twinBox(box)];
  // A correction is asked for by name, and so outranks what was declined of our own accord.
  if (fix.rule === "correction" || fix.rule === "whitespace") return own;
  const rivals = [...new Set([fix.replacement, ...fix.suggestions])].map((replacement) => ({ ...fix, replacement }));
  const amongNeighbours = [...rivals, ...sameChanges(fix)].map(neighboursKey);
  return [
    ...own,
    misspellingKey(fix.word),
    ...amongNeighbours.flatMap((key) => [key, `f${key}`]),
    `s${neighboursKey(fix)}`,
    articleBoxId(fix),
    ...rivals.map((rival) => sharedBoxId({ ...rival, action: "fix" })),
  ];
});

/** A suggestion that is held back for where it stands is accepted file by file. */
export function isRiskyPlace({ heldBack }: Finding): boolean {
  return heldBack === "changelog" || heldBack === "linked-heading";
}

/** What accepting a suggestion covers. */
export const acceptKey = oncePerObject((finding: Finding): string =>
  acceptKeyIn(isRiskyPlace(finding) ? finding.path : "", finding),
);

function byNextWord<Each extends Fix>(fix: Each): Each {
  return fix.rule === "article" ? { ...fix, context: { ...fix.context, before: "" } } : fix;
}

/** As much of it as its box stands for. For a suggested article, that is only the next word. */
export function asInBox(finding: Finding): Finding {
  return finding.action === "suggest" ? byNextWord(finding) : finding;
}

/** Every key under which a fix may have been accepted as a suggestion. */
export function possibleAcceptKeys(fix: Fix): string[] {
  return [fix, byNextWord(fix)].flatMap((each) => [acceptKeyIn("", each), acceptKeyIn(fix.path, each)]);
}

export function acceptKeyIn(path: string, fix: Worded): string {
  return digest(declineKey(fix), fix.replacement.toLowerCase(), path);
}

/** What accepting it in one place alone covers. It starts with the place, so that a box can take it back. */
export function acceptHereKey(place: string, { replacement }: Change): string {
  return `${place}:${digest(replacement.toLowerCase())}`;
}

/** What formats 1 and 2 knew a place by: its file, and two words on each side. Several places may share it. */
export const placeKey = oncePerObject((finding: Worded): string =>
  digest(finding.path, finding.word.toLowerCase(), neighbours(finding, 2)),
);

/** The ids by which this release or an earlier one may have stored its place. */
export function placeIds(fix: Worded & { place: string }): string[] {
  return [fix.place, placeKey(fix)];
}

/** The id of the one box for a change in all its places, which is the only kind that release 0.1 had. */
export function sharedBoxId(finding: Pick<Finding, "action" | "rule" | "word" | "replacement">): string {
  const { action, rule, word, replacement } = finding;
  const change = rule === "whitespace" ? [rule] : [word.toLowerCase(), replacement.toLowerCase()];
  return `${action === "fix" ? "f" : "s"}${digest(...change)}`;
}

/** Whether it rests on a reading of its sentence. One `is` → `are` may then be right and the next wrong. */
export function hasOwnBox(finding: Finding): boolean {
  return isRealWord(finding) && !SEEN_AT_A_GLANCE.includes(finding.rule) && !isPutBack(finding);
}

/** Whether an article is wrong depends on the sound of the next word, so each such doubt is settled by itself. */
function articleBoxId(change: Change): string {
  return `s${digest(change.word.toLowerCase(), change.replacement.toLowerCase(), neighbours(change, 1)[1])}`;
}

/** The findings with one id share a box. It starts with `f` for a fix and `s` for a suggestion. */
export const boxId = oncePerObject((finding: Finding): string => {
  if (hasOwnBox(finding)) return `${finding.action === "fix" ? "f" : "s"}${neighboursKey(finding)}`;
  return finding.rule === "article" && finding.action === "suggest" ? articleBoxId(finding) : sharedBoxId(finding);
});

/** The ids by which a body, of this release or an earlier one, may list it. */
export const possibleBoxIds = oncePerObject((finding: Finding): readonly string[] => [
  ...new Set([boxId(finding), sharedBoxId(finding)]),
]);

export function isFixBox(id: string): boolean {
  return id.startsWith("f");
}

/** The box for the same change in the other list: the suggestion for a fix, and the fix for a suggestion. */
export function twinBox(id: string): string {
  return `${isFixBox(id) ? "s" : "f"}${id.slice(1)}`;
}
