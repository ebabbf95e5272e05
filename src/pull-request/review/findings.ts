import { formatOf } from "../../formats/index.js";
import { oncePerObject } from "../../lexicon/remembered.js";
import { changeReason, holdReason } from "../body/reasons.js";
import { placesOf } from "../branch/branch-plan.js";
import { isIgnorable } from "../commands/ignore.js";
import type { Resolution } from "../decisions/resolve.js";
import { entryKey } from "../decisions/subjects.js";
import { acceptKey, declineKey, type Placed } from "../identity.js";
import type { State } from "../state.js";
import type { Layer, Review, ReviewedFinding, Standing } from "./types.js";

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

function layersOf({ outranked, acceptances, refusals }: Resolution): Layer[] {
  const layers = new Map<string, Layer>();
  for (const entry of [...outranked, ...acceptances, ...refusals]) {
    const verdict = entry.verdict as Layer["verdict"];
    const key = entry.subject.kind === "place" ? entry.subject.place : entryKey(entry);
    const name = `${verdict} ${key}`;
    // Entries that say the same are one decision, which has the first one's id and is as late as the last.
    const id = layers.get(name)?.id ?? entry.id;
    layers.delete(name);
    layers.set(name, { verdict, key, id });
  }
  return [...layers.values()];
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
    wideKeys: { accept: acceptKey(finding), refuse: declineKey(finding) },
    format: formatOf(path)?.label,
  };
});

function withinLimit(all: Rated[]): Rated[] {
  if (all.length <= MAX_LISTED) return all;
  const ranked = PRECEDENCE.flatMap((wanted) => all.filter(({ standing }) => standing === wanted));
  const listed = new Set(ranked.slice(0, MAX_LISTED));
  return all.filter((each) => listed.has(each));
}

/** What is ignored in every repository cannot be undone from one of them, and so is left out. */
export function reviewHidden(resolutions: readonly Resolution[]): Review["hidden"] {
  return resolutions
    .filter(({ standing, refusals }) => standing === "hidden" && !refusals.some(({ isEverywhere }) => isEverywhere))
    .slice(0, MAX_LISTED)
    .map((each) => ({ place: each.fix.place, replacement: each.fix.replacement, layers: layersOf(each) }));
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
      layers: layersOf(resolution),
      ...describe(resolution.fix),
    })),
    unlisted: all.length - listed.length,
    fixes: count("proposed", "waiting"),
    suggestions: count("open"),
  };
}
