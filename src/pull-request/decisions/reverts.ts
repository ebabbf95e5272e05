import { digest, type Placed, placeIds } from "../identity.js";
import { reverted } from "../messages.js";
import type { State } from "../state.js";
import { say } from "./answers.js";
import type { Records } from "./log.js";
import { fixesIn } from "./placed-fix.js";
import { isRefused } from "./resolve.js";
import { placeSubject } from "./subjects.js";
import { noteOffered } from "./totals.js";

/** The pull request that merged a place, or else the last that was merged. */
function mergedBy({ merges, pulls }: State, finding: Placed): number | undefined {
  const merge = merges.find(({ files }) => fixesIn(files).some(({ place }) => placeIds(finding).includes(place)));
  return (
    merge?.pull ??
    Object.keys(pulls)
      .map(Number)
      .findLast((number) => pulls[number] === "merged")
  );
}

/**
 * A merged fix whose typo is back was reverted, or overwritten by an old copy of the file. Nothing tells the two
 * apart, so it is declined in that place alone. Gives the findings without those of a head that lags behind a merge.
 */
export function recordReverts(
  { state, decisions }: Records,
  findings: readonly Placed[],
  head: { branch: string; commit: string },
): Placed[] {
  // Another default branch may simply never have had the fixes.
  const merged = new Set(state.merged.branch === head.branch ? state.merged.places : []);
  const wasMerged = (finding: Placed): boolean => merged.size > 0 && placeIds(finding).some((id) => merged.has(id));
  if (head.commit === state.merged.before) return findings.filter((finding) => !wasMerged(finding));
  const back = findings.filter(wasMerged);
  const late = new Set(state.merges.flatMap(({ refused }) => refused));
  const news = back.filter((finding) => !isRefused(finding, decisions));
  // One that we put back ourselves has its refusal, and so may one that an older release has seen back.
  const undone = back.filter(
    (each) => !isRefused(each, decisions) || (merged.has(each.place) && !late.has(each.place)),
  );
  for (const finding of undone)
    decisions.add({ verdict: "refuse", subject: placeSubject(finding), origin: { via: "revert", at: decisions.now } });
  noteOffered(state, undone);
  const ended = new Set(back.flatMap(placeIds));
  state.merged.places = state.merged.places.filter((place) => !ended.has(place));
  const pull = news[0] && mergedBy(state, news[0]);
  if (pull !== undefined) say(state, pull, `reverted-${digest(news.map(({ place }) => place))}`, reverted(news));
  return [...findings];
}
