import { groupBy } from "../text/group-by.js";
import { barestBytes } from "./body/box-text.js";
import type { Box } from "./box.js";
import { placesOf } from "./branch/branch-plan.js";
import type { Entry } from "./decisions/entry.js";
import type { Resolution } from "./decisions/resolve.js";
import { changeSubject, distinctSubjects, entryKey, placeSubject } from "./decisions/subjects.js";
import { asInBox, boxId, isFixBox, isRiskyPlace, type Placed, possibleBoxIds } from "./identity.js";
import type { BoxRecord, Build, PullRecord } from "./state.js";
import { takeWithin } from "./within.js";

const MAX_SUGGESTIONS = 30;
/** What the boxes may take of a body at their barest. A fix that cannot be listed is not made. */
const ROOM = { ticked: 36_000, all: 40_000 };

/** What a pull request should hold. Its branch has exactly the ticked boxes. */
export interface Proposal {
  boxes: Box[];
  /** Places that did not fit in this pull request. */
  postponed: number;
  /** Suggestions that are not listed. */
  unlisted: number;
  /** Places left out because their fix was declined. */
  declined: number;
}

interface Limits {
  fixes: number;
  files: number;
}

function toBox(id: string, ticked: boolean, [first, ...others]: readonly Placed[], keys?: string[]): Box | undefined {
  return first && { id, ticked, findings: [first, ...others], keys };
}

function groupByBox(resolutions: readonly Resolution[]): Map<string, Resolution[]> {
  return groupBy(resolutions, ({ fix }) => boxId(fix));
}

function boxOf(id: string, group: readonly Resolution[], openPull: number | undefined): Box | undefined {
  const listing = (ticked: boolean, listed: readonly Resolution[]): Box | undefined => {
    const shown = listed.flatMap((each) => (isFixBox(id) ? each.refusals : each.acceptances));
    const fixes = listed.map(({ fix }) => fix);
    return toBox(id, ticked, fixes, shown.length > 0 ? [...new Set(shown.map(entryKey))] : undefined);
  };
  const [wanted, open] = ["wanted", "open"].map((name) => group.filter(({ standing }) => standing === name));
  if (!isFixBox(id)) return listing(true, wanted ?? []) ?? listing(false, open ?? []);
  // A box stays in the pull request where it was unticked, so that it can be ticked again.
  const isUntick = ({ origin }: Entry): boolean => origin.via === "tick" && origin.pull === openPull;
  const listed = group.filter(({ refusals }) => refusals.every(isUntick));
  return listing(listed.length === wanted?.length, listed);
}

/** Rounded, so that the small drift of the counts with each push does not reshuffle a full pull request. */
function priority({ findings }: Box): number {
  if (findings[0].rule === "whitespace") return -1;
  return Math.round(100 * findings.reduce((best, { confidence }) => Math.max(best, confidence), 0));
}

function surestFirst(boxes: readonly Box[]): Box[] {
  const ranked = boxes.map((box) => ({ box, rank: priority(box) }));
  return ranked.sort((a, b) => b.rank - a.rank || (a.box.id < b.box.id ? -1 : 1)).map(({ box }) => box);
}

function withinLimits(boxes: readonly Box[], limits: Limits): Box[] {
  const files = new Set<string>();
  const taken: Box[] = [];
  for (const box of boxes) {
    if (taken.length >= limits.fixes) break;
    const fitting = box.findings.filter(
      ({ path }) => files.has(path) || (files.size < limits.files && files.add(path)),
    );
    const part = toBox(box.id, true, fitting, box.keys);
    if (part) taken.push(part);
  }
  return taken;
}

/** Those already listed keep their places, so that a small push does not swap one for another and rewrite the body. */
function chooseSuggestions(boxes: readonly Box[], listed: Record<string, BoxRecord> = {}): Box[] {
  const chosen = new Set(
    [...boxes.filter(({ id }) => id in listed), ...boxes.filter(({ id }) => !(id in listed))].slice(0, MAX_SUGGESTIONS),
  );
  return boxes.filter((box) => chosen.has(box));
}

export function countPlaces(boxes: readonly Box[]): number {
  return boxes.reduce((sum, { findings }) => sum + findings.length, 0);
}

/** Decides which boxes a pull request has and which are ticked. `open` is the record of the one that is open. */
export function propose(resolutions: readonly Resolution[], limits: Limits, open?: PullRecord): Proposal {
  const groups = [...groupByBox(resolutions)];
  const boxes = surestFirst(groups.flatMap(([id, group]) => boxOf(id, group, open?.number) ?? []));
  const wanted = boxes.filter(({ ticked }) => ticked);
  // A person has read each accepted suggestion, so those come on top of the limits and push no sure fix out.
  const [sure, accepted] = [wanted.filter(({ id }) => isFixBox(id)), wanted.filter(({ id }) => !isFixBox(id))];
  const taken = takeWithin([...withinLimits(sure, limits), ...accepted], ROOM.ticked, barestBytes);
  const unticked = boxes.filter(({ id, ticked }) => !ticked && isFixBox(id));
  const suggestions = boxes.filter(({ id, ticked }) => !ticked && !isFixBox(id));
  const chosen = chooseSuggestions(suggestions, open?.boxes);
  return {
    boxes: takeWithin([...taken, ...unticked, ...chosen], ROOM.all, barestBytes),
    postponed: countPlaces(wanted) - countPlaces(taken),
    unlisted: Math.max(0, suggestions.length - MAX_SUGGESTIONS),
    declined: resolutions.length - countPlaces(wanted) - countPlaces(suggestions),
  };
}

export function tickedFindings({ boxes }: Proposal): Placed[] {
  return boxes.flatMap(({ ticked, findings }) => (ticked ? findings : []));
}

/** The proposal without the ticked places that could not be put on the branch. */
export function narrowProposal(proposal: Proposal, isOnBranch: (finding: Placed) => boolean): Proposal {
  const boxes = proposal.boxes.flatMap((box) =>
    box.ticked ? (toBox(box.id, true, box.findings.filter(isOnBranch), box.keys) ?? []) : box,
  );
  return { ...proposal, boxes };
}

/** The findings that a pull request lists already. A box that is on its branch gains no new place. */
export function alreadyListed(all: readonly Resolution[], record: PullRecord, build: Build | undefined): Resolution[] {
  const places = placesOf(build ?? { files: [] });
  return [...groupByBox(all).values()].flatMap((group) => {
    if (!group.flatMap(({ fix }) => possibleBoxIds(fix)).some((id) => id in record.boxes)) return [];
    const onBranch = group.filter(({ fix }) => places.has(fix.place));
    return onBranch.length > 0 ? onBranch : group;
  });
}

export function toBoxRecords({ boxes }: Proposal): Record<string, BoxRecord> {
  return Object.fromEntries(
    boxes.map(({ id, ticked, findings, keys }) => {
      const changes = findings.map((finding) =>
        changeSubject(asInBox(finding), !isFixBox(id) && isRiskyPlace(finding)),
      );
      const subjects = distinctSubjects(isFixBox(id) ? "refuse" : "accept", changes);
      return [id, { ticked, subjects, keys, places: isFixBox(id) ? undefined : findings.map(placeSubject) }];
    }),
  );
}
