import { oncePerObject } from "../../lexicon/remembered.js";
import { changeReason, holdReason } from "../body/reasons.js";
import { placesOf } from "../branch/branch-plan.js";
import { isIgnorable } from "../commands/ignore.js";
import type { Entry } from "../decisions/entry.js";
import type { Resolution } from "../decisions/resolve.js";
import { entryKey } from "../decisions/subjects.js";
import type { Placed } from "../identity.js";
import type { State } from "../state.js";
import type { Review, ReviewedFinding, Standing } from "./types.js";

const MAX_LISTED = 2000;
/** What waits for a person is the last to be left out. */
const PRECEDENCE: readonly Standing[] = ["open", "proposed", "waiting", "refused"];

interface Rated {
  resolution: Resolution;
  standing: Standing;
}

function standingOf({ fix, standing }: Resolution, onBranch: ReadonlySet<string>): Standing {
  if (standing === "wanted") return onBranch.has(fix.place) ? "proposed" : "waiting";
  return standing === "open" ? standing : "refused";
}

function standingBeforeLatest({ fix, refusals, acceptances }: Resolution): Standing | undefined {
  const keysIn = (entries: readonly Entry[]): number => new Set(entries.map(entryKey)).size;
  if (refusals.length + acceptances.length === 0 || (refusals.length === 0 && fix.action === "fix")) return undefined;
  if (keysIn(refusals) > 1) return "refused";
  return fix.action === "fix" || keysIn(acceptances) > (refusals.length > 0 ? 0 : 1) ? "waiting" : "open";
}

const describe = oncePerObject((finding: Placed): Omit<ReviewedFinding, "standing"> => {
  const { path, line, word, replacement, action, rule, sentence } = finding;
  const held = action === "suggest" && `only suggested because ${holdReason(finding)}`;
  return {
    place: finding.place,
    path,
    line,
    word,
    replacement,
    action,
    rule,
    reason: [changeReason(finding), held].filter(Boolean).join(" · "),
    ...sentence,
    isIgnorable: isIgnorable(finding),
  };
});

function withinLimit(all: Rated[]): Rated[] {
  if (all.length <= MAX_LISTED) return all;
  const ranked = PRECEDENCE.flatMap((wanted) => all.filter(({ standing }) => standing === wanted));
  const listed = new Set(ranked.slice(0, MAX_LISTED));
  return all.filter((each) => listed.has(each));
}

/** Says where each finding stands, and counts them. */
export function reviewFindings(
  state: State,
  resolutions: readonly Resolution[],
  hasOpenPull: boolean,
): Pick<Review, "findings" | "unlisted"> & { fixes: number; suggestions: number } {
  const onBranch = placesOf((hasOpenPull ? state.builds[0] : undefined) ?? { files: [] });
  const all = resolutions.map((resolution) => ({ resolution, standing: standingOf(resolution, onBranch) }));
  const count = (...standings: Standing[]): number => all.filter(({ standing }) => standings.includes(standing)).length;
  const listed = withinLimit(all);
  return {
    findings: listed.map(({ resolution, standing }) => ({
      standing,
      undone: standingBeforeLatest(resolution),
      ...describe(resolution.fix),
    })),
    unlisted: all.length - listed.length,
    fixes: count("proposed", "waiting"),
    suggestions: count("open"),
  };
}
