// How many places were proposed, merged and declined, worked out from the pull requests and the log.

import type { Placed } from "../identity.js";
import type { Day, PlacedFix, State } from "../state.js";
import type { Records } from "./log.js";
import { fixesIn, slimFix } from "./placed-fix.js";
import { isRefused, resolve } from "./resolve.js";

const DAY_MS = 86_400_000;

function addTo(days: Day[], at: number, name: Exclude<keyof Day, "day">, more = 1): void {
  const start = at - (at % DAY_MS);
  if (!days.some(({ day }) => day === start)) days.push({ day: start, proposed: 0, merged: 0, declined: 0 });
  (days.find(({ day }) => day === start) as Day)[name] += more;
}

/** Notes that a pull request holds these fixes. Without `at`, they are merged ones that someone took back. */
export function noteOffered({ offered }: State, fixes: readonly (Placed | PlacedFix)[], at?: number): void {
  for (const fix of fixes) offered[fix.place] = { fix: slimFix(fix), at: offered[fix.place]?.at ?? at };
}

export function noteMerged(state: State, fixes: readonly PlacedFix[], openedAt: number, mergedAt: number): void {
  for (const { place } of fixes) {
    addTo(state.ended, state.offered[place]?.at ?? openedAt, "proposed");
    addTo(state.ended, mergedAt, "merged");
    delete state.offered[place];
  }
}

/** Follows the offered places to where they are now. One that is gone, and that nobody refused, has ended. */
export function followOffered({ state, decisions }: Records, findings: readonly Placed[]): void {
  const present = new Map(findings.map((finding) => [finding.place, finding]));
  // A build's place may be gone because of a merge that has not come to light.
  const built = new Set(state.builds.flatMap(({ files }) => fixesIn(files)).map(({ place }) => place));
  for (const [place, offer] of Object.entries(state.offered)) {
    const finding = present.get(place);
    if (finding) offer.fix = slimFix(finding);
    if (finding || built.has(place) || isRefused(offer.fix, decisions)) continue;
    if (offer.at !== undefined) addTo(state.ended, offer.at, "proposed");
    delete state.offered[place];
  }
}

/** Takes this many away, from the latest days first. */
export function takeFrom(days: readonly Day[], name: "proposed" | "declined", count: number): Day[] {
  let left = Math.max(0, count);
  const fewer = days.toReversed().map((day) => {
    const taken = Math.min(left, day[name]);
    left -= taken;
    return { ...day, [name]: day[name] - taken };
  });
  return fewer.reverse();
}

/** Format 2 counted a refusal each time that it was made, and the fix again when it came back. Those that stand are kept. */
function earlierDays({ state: { counted = [] }, decisions }: Records, repository: number): Day[] {
  const standing = [...decisions.standing("refuse"), ...decisions.standing("ignore")].filter(
    ({ isMigrated, origin }) => isMigrated && (origin.repository ?? repository) === repository,
  );
  const excess = counted.reduce((sum, { declined }) => sum + declined, 0) - standing.length;
  return takeFrom(takeFrom(counted, "declined", excess), "proposed", excess);
}

/** Oldest first. A place counts as declined for as long as a refusal of it stands. */
export function totalsByDay(records: Records, repository: number): Day[] {
  const { state, decisions } = records;
  const days = earlierDays(records, repository);
  for (const day of state.ended)
    for (const name of ["proposed", "merged"] as const) addTo(days, day.day, name, day[name]);
  for (const { fix, at } of Object.values(state.offered)) {
    const [refusal] = resolve(fix, decisions).refusals;
    if (at !== undefined) addTo(days, at, "proposed");
    if (refusal) addTo(days, refusal.origin.at ?? at ?? decisions.now, "declined");
  }
  return days
    .filter(({ proposed, merged, declined }) => proposed + merged + declined > 0)
    .sort((a, b) => a.day - b.day);
}
