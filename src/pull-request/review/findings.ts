import { oncePerObject } from "../../lexicon/remembered.js";
import type { Finding } from "../../proofread/finding.js";
import { changeReason, holdReason } from "../body/reasons.js";
import { placesOf } from "../branch/branch-plan.js";
import { isIgnorable } from "../commands/ignore.js";
import { acceptedKeys } from "../decisions/accepted.js";
import { declinesOf } from "../decisions/declines.js";
import { placeKey } from "../identity.js";
import type { State } from "../state.js";
import type { Review, ReviewedFinding, Standing } from "./types.js";

const MAX_LISTED = 2000;
/** What waits for a person is the last to be left out. */
const PRECEDENCE: readonly Standing[] = ["open", "proposed", "waiting", "refused"];

interface Rated {
  finding: Finding;
  standing: Standing;
}

function standingOf(state: State, finding: Finding, onBranch: ReadonlySet<string>): Standing {
  const isAccepted = finding.action === "suggest" && acceptedKeys(state, finding).length > 0;
  // As in a proposal, a ticked suggestion outranks the unticked fix for the same word.
  if (declinesOf(state, finding).some(({ by }) => !isAccepted || by !== "tick")) return "refused";
  if (finding.action === "suggest" && !isAccepted) return "open";
  return onBranch.has(placeKey(finding)) ? "proposed" : "waiting";
}

const describe = oncePerObject((finding: Finding): Omit<ReviewedFinding, "standing"> => {
  const { path, line, word, replacement, action, rule, sentence } = finding;
  const held = action === "suggest" && `only suggested because ${holdReason(finding)}`;
  return {
    place: placeKey(finding),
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
  findings: readonly Finding[],
  hasOpenPull: boolean,
): Pick<Review, "findings" | "unlisted"> & { fixes: number; suggestions: number } {
  const onBranch = placesOf((hasOpenPull ? state.builds[0] : undefined) ?? { files: [] });
  const all = findings.map((finding) => ({ finding, standing: standingOf(state, finding, onBranch) }));
  const count = (...standings: Standing[]): number => all.filter(({ standing }) => standings.includes(standing)).length;
  const listed = withinLimit(all);
  return {
    findings: listed.map(({ finding, standing }) => ({ standing, ...describe(finding) })),
    unlisted: all.length - listed.length,
    fixes: count("proposed", "waiting"),
    suggestions: count("open"),
  };
}
