import { readBoxes } from "../body/markers.js";
import { digest, isFixBox } from "../identity.js";
import { tooLate } from "../messages.js";
import type { Pull } from "../pull.js";
import type { BodyEdit, Build, Merge, PlacedFix, PullRecord, State } from "../state.js";
import { say } from "./answers.js";
import type { Entry } from "./entry.js";
import type { Records } from "./log.js";
import { fixesIn } from "./placed-fix.js";
import { isRefused, resolve, unsaved } from "./resolve.js";
import { changeSubject, placeSubject } from "./subjects.js";
import { originOfTick } from "./ticks.js";
import { noteMerged, noteOffered } from "./totals.js";

const REMEMBERED_PLACES = 10_000;
const REMEMBERED_MERGES = 5;

/** A push of ours may have come just after the pull request ended, so the newest build need not be what it held. */
export function buildOf(state: State, pull: Pull): Build | undefined {
  const described = state.latest?.number === pull.number ? state.latest.build : undefined;
  return state.builds.find(({ tip }) => tip === pull.tip) ?? state.builds.find(({ tip }) => tip === described);
}

/** The fixes of a build that a maintainer has refused since it was made, other than in the branch itself. */
export function refusedIn({ decisions }: Records, { boxes }: PullRecord, build: Build): PlacedFix[] {
  return fixesIn(build.files).filter(
    (fix) =>
      (boxes[fix.box]?.ticked === false && !isFixBox(fix.box)) ||
      resolve(fix, decisions).refusals.some(({ origin }) => origin.via !== "revert" && origin.via !== "close"),
  );
}

/** Marks merged fixes to be put back, and returns those that can be. White space is not worth a pull request. */
export function refuseLate(state: State, merge: Merge, fixes: readonly PlacedFix[]): PlacedFix[] {
  const words = fixes.filter(({ rule }) => rule !== "whitespace");
  merge.refused = [...new Set([...merge.refused, ...words.map(({ place }) => place)])];
  noteOffered(state, words);
  return words;
}

export function answerLate(state: State, merge: Merge, refused: readonly PlacedFix[]): PlacedFix[] {
  const fixes = refuseLate(state, merge, refused);
  if (fixes.length > 0) say(state, merge.pull, `late-${digest(fixes.map(({ place }) => place))}`, tooLate(fixes));
  return fixes;
}

/** A merged fix is put back only for as long as its refusal stands. */
export function stillRefused({ decisions }: Records, merge: Merge): string[] {
  const late = new Set(merge.refused);
  if (late.size === 0) return [];
  return fixesIn(merge.files).flatMap((fix) => (late.has(fix.place) && isRefused(fix, decisions) ? fix.place : []));
}

function untickedIn({ body }: Pull): string[] {
  return [...readBoxes(body)].flatMap(([id, ticked]) => (ticked ? [] : id));
}

function remember(state: State, pull: Pull, { files }: Build): Merge {
  const merge = { pull: pull.number, files, unticked: untickedIn(pull), refused: [] };
  state.merges = [merge, ...state.merges].filter(({ refused }, at) => at < REMEMBERED_MERGES || refused.length > 0);
  return merge;
}

export function recordMerge(records: Records, record: PullRecord, pull: Pull): void {
  const { state, decisions } = records;
  const build = buildOf(state, pull);
  if (!build) return;
  const [fixes, at] = [fixesIn(build.files), pull.closedAt ?? pull.updatedAt];
  const earlier = state.merged.branch === pull.base ? state.merged.places : [];
  const places = new Set([...earlier, ...fixes.map(({ place }) => place)]);
  const before = build.seenHead ?? build.head;
  state.merged = { branch: pull.base, before, places: [...places].slice(-REMEMBERED_PLACES) };
  noteMerged(state, fixes, pull.createdAt, at);
  const saved = unsaved(decisions).filter(({ id }) => build.saved.includes(id));
  decisions.takeBack(saved, { via: "merge", at, pull: pull.number });
  // It was merged before the branch could follow a refusal, or the unticking of a suggestion.
  const late = refusedIn(records, record, build);
  for (const fix of late.filter((each) => !isRefused(each, decisions)))
    decisions.add({ verdict: "refuse", subject: placeSubject(fix), origin: originOfTick(pull, fix.box, record.edits) });
  answerLate(state, remember(state, pull, build), late);
}

/** Takes in the boxes that were unticked, or ticked again, after the merge. */
export function followMerged({ state, decisions }: Records, pull: Pull, edits: readonly BodyEdit[]): void {
  const merge = state.merges.find((each) => each.pull === pull.number);
  if (!merge) {
    // Release 0.1 kept only the build.
    const build = state.merges.every((each) => each.pull < pull.number) ? buildOf(state, pull) : undefined;
    if (build) remember(state, pull, build);
    return;
  }
  const boxes = readBoxes(pull.body);
  const toggled = fixesIn(merge.files).filter(({ box }) => boxes.get(box) === merge.unticked.includes(box));
  for (const fix of toggled) {
    const origin = originOfTick(pull, fix.box, edits);
    const unticks = (): Entry[] => resolve(fix, decisions).refusals.filter((each) => each.origin.via === "tick");
    // A tick on a suggestion outranks an untick, so the earlier one must go.
    decisions.takeBack(boxes.get(fix.box) ? unticks() : resolve(fix, decisions).acceptances, origin);
    if (!boxes.get(fix.box) && unticks().length === 0)
      decisions.add({ verdict: "refuse", subject: changeSubject(fix), origin });
  }
  const refused = toggled.filter(({ box }) => !boxes.get(box));
  answerLate(state, merge, refused);
  merge.unticked = untickedIn(pull);
}
