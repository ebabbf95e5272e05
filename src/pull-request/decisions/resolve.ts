import { held } from "../../proofread/policy.js";
import { keyOf } from "../../text/tokens.js";
import {
  acceptHereKey,
  acceptKey,
  asInBox,
  isFixBox,
  isPutBack,
  type Placed,
  placeIds,
  possibleAcceptKeys,
  possibleBoxIds,
  possibleDeclineKeys,
  twinBox,
} from "../identity.js";
import type { PlacedFix } from "../state.js";
import type { Entry } from "./entry.js";
import type { DecisionLog } from "./log.js";
import { wordKey } from "./subjects.js";

/** What the maintainers' decisions make of one fix. */
export interface Resolution<Fix = Placed> {
  /** As it was found, or held back to a suggestion. */
  fix: Fix;
  /** `wanted`: it belongs in the diff. `open`: it is an undecided suggestion. `hidden`: it is ignored or excluded. */
  standing: "wanted" | "open" | "refused" | "hidden";
  /** Oldest first: the entries that refuse or hide it, and those that accept it. */
  refusals: Entry[];
  acceptances: Entry[];
  /** The refusals that would hold again without those acceptances. */
  outranked: Entry[];
}

/** The keys of a file, and of each folder that it is in. */
function pathKeys(path: string): string[] {
  const names = path.split("/");
  return names.map((_, at) => `path ${names.slice(0, at + 1).join("/")}`);
}

export function exclusionsOf(decisions: DecisionLog, path: string): Entry[] {
  return decisions.about("exclude", () => pathKeys(path));
}

/** Counts change with every merge, and may make us surer. What a maintainer left unticked stays a suggestion. */
function unlessPassed<Fix extends Placed | PlacedFix>(fix: Fix, decisions: DecisionLog): Fix {
  if (!("action" in fix) || fix.action !== "fix" || fix.rule === "correction") return fix;
  const keys = (): string[] => [...placeIds(fix), acceptKey(fix), ...possibleBoxIds(fix).map(twinBox)];
  return decisions.about("pass", keys).length > 0 ? { ...fix, ...held(fix, "it was left unticked before") } : fix;
}

/** The one answer for the pull request, people's pull requests, the dashboard and `/list`. */
export function resolve<Fix extends Placed | PlacedFix>(found: Fix, decisions: DecisionLog): Resolution<Fix> {
  const fix = unlessPassed(found, decisions);
  const isSuggestion = "action" in fix ? fix.action === "suggest" : !isFixBox(fix.box);
  const acceptances = decisions.about("accept", () => [
    ...placeIds(fix).map((place) => acceptHereKey(place, fix)),
    ...(!isSuggestion
      ? []
      : "action" in fix
        ? [...possibleBoxIds(fix), acceptKey(fix), acceptKey(asInBox(fix))]
        : possibleAcceptKeys(fix)),
  ]);
  // A word's box says nothing against a suggestion that was ticked, nor an earlier refusal against one place's own yes.
  const isOutranked = (refusal: Entry): boolean =>
    acceptances.some(
      (accepted) =>
        (isSuggestion && refusal.origin.via === "tick" && refusal.subject.kind !== "place") ||
        (accepted.subject.kind === "place" && decisions.compare(accepted, refusal) > 0),
    );
  const against = decisions.about("refuse", () => [fix.place, ...possibleDeclineKeys(fix)]);
  const [outranked, refusals] = [against.filter(isOutranked), against.filter((refusal) => !isOutranked(refusal))];
  const hiding =
    "reason" in fix && isPutBack(fix)
      ? []
      : [...decisions.about("ignore", () => [wordKey(fix.word)]), ...exclusionsOf(decisions, fix.path)];
  const undenied = isSuggestion && acceptances.length === 0 ? "open" : "wanted";
  const standing = hiding.length > 0 ? "hidden" : refusals.length > 0 ? "refused" : undenied;
  return { fix, standing, refusals: decisions.inOrder([...refusals, ...hiding]), acceptances, outranked };
}

export function isRefused(fix: Placed | PlacedFix, decisions: DecisionLog): boolean {
  return resolve(fix, decisions).refusals.length > 0;
}

/** The ignored words in lower case and in order: the repository's own, or those of the whole installation. */
export function ignoredWords(decisions: DecisionLog, isEverywhere: boolean): string[] {
  const entries = decisions.standing("ignore").filter((entry) => Boolean(entry.isEverywhere) === isEverywhere);
  return [...new Set(entries.flatMap(({ subject }) => (subject.kind === "word" ? keyOf(subject.word) : [])))].sort();
}

/** From `/fix`, by their lower-case words. */
export function corrections(decisions: DecisionLog): Map<string, string> {
  return new Map(
    decisions
      .standing("correct")
      .flatMap(({ subject, replacement = "" }) => (subject.kind === "word" ? [[subject.word, replacement]] : [])),
  );
}

/** What `--save` has yet to get into the repository, unless the pull request that held it was closed. */
export function unsaved(decisions: DecisionLog): Entry[] {
  return decisions.standing("save").filter(({ id }) => decisions.about("refuse", [id]).length === 0);
}
