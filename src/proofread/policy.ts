// Every source gives a confidence and its reasons for doubt. Only this file says fix, suggestion or silence.

import { keyOf } from "../text/tokens.js";
import type { Finding, HeldBack } from "./finding.js";
import type { Hit } from "./hit.js";
import type { Sign } from "./readings/reading.js";

/** A reason that no confidence outweighs. `why` completes "held back because …", where the kind does not say it all. */
export interface Hold {
  kind: HeldBack;
  why?: string;
}

/** A hit in one file. */
export interface Claim {
  hit: Hit;
  word: string;
  /** What is known of where it stands, the weightiest first. */
  holds: readonly Hold[];
}

export interface Wishes {
  /** The confidence that a fix needs. */
  fixConfidence: number;
  allows(word: string): boolean;
  forbids(word: string): boolean;
}

/** What maintainers have said of lower-case words and phrases. */
export interface Decisions {
  /** Never reported. */
  ignored?: ReadonlySet<string>;
  /** Ignored in other repositories: reported, but never as a fix. */
  onlySuggest?: ReadonlySet<string>;
  /** The same, where the reader may not learn of that. */
  quietlySuggest?: ReadonlySet<string>;
}

export type Verdict = Pick<Finding, "action" | "replacement" | "suggestions" | "confidence" | "reason" | "heldBack">;

const NOT_CERTAIN = "these are all real words, and the change is not quite certain";
/** A wrong change of real words may spoil a sound sentence, so it may leave only this share of the usual doubt. */
const DOUBT_ALLOWED = 0.2;
/** Out of 100: from where the judge's rating makes a fix, and up to where it drops a suggestion. */
export const JUDGE = { fix: 90, drop: 20 };

export function confidenceNeeded({ isOfRealWords }: Pick<Hit, "isOfRealWords">, fixConfidence: number): number {
  return isOfRealWords ? 1 - DOUBT_ALLOWED * (1 - fixConfidence) : fixConfidence;
}

/** Below this, a doubt is not worth a reader's time. Where nothing plain is amiss, it must be likelier than not. */
export const leastConfidence = (sign: Sign): number => (sign === "odd-wording" ? 0.5 : 0.15);

const because = (reason: string, why: string | false | undefined): string =>
  why ? `${reason}; held back because ${why}` : reason;

/** Undefined for silence. */
export function verdictOn({ hit, word, holds }: Claim, wishes: Wishes, decisions: Decisions): Verdict | undefined {
  const isAmong = (words: ReadonlySet<string> | undefined): boolean =>
    Boolean(words?.size && (words.has(keyOf(word)) || words.has(word.toLowerCase())));
  const isOurOwn = hit.rule !== "correction" && hit.rule !== "whitespace";
  if (isAmong(decisions.ignored) || (isOurOwn && wishes.allows(word))) return undefined;
  const suggestions = hit.suggestions.filter((suggestion) => hit.rule !== "spelling" || !wishes.forbids(suggestion));
  const [replacement] = suggestions;
  if (replacement === undefined) return undefined;
  // A runner-up has only the chance that the favourite leaves.
  const chance = replacement === hit.suggestions[0] ? hit.confidence : Math.min(0.5, 1 - hit.confidence);
  const confidence = Math.floor(1000 * chance) / 1000;
  const heldBack =
    holds.find(({ kind }) => kind !== "suggestion-only")?.kind ??
    (hit.rule !== "correction" && isAmong(decisions.onlySuggest) ? "ignored-elsewhere" : undefined) ??
    (holds.length > 0 || hit.guard || hit.isAdvice || isAmong(decisions.quietlySuggest)
      ? "suggestion-only"
      : undefined);
  const isNearMiss =
    hit.confidence >= wishes.fixConfidence && hit.confidence < confidenceNeeded(hit, wishes.fixConfidence);
  const why = hit.guard ?? holds.find((hold) => hold.why)?.why ?? (isNearMiss && NOT_CERTAIN);
  const action = confidence >= wishes.fixConfidence && !isNearMiss && !heldBack ? "fix" : "suggest";
  return {
    action,
    replacement,
    suggestions,
    confidence,
    reason: because(hit.reason, why),
    ...(heldBack && { heldBack }),
  };
}

/** For a reason that only comes to light once a finding has been made. */
export function held(finding: Finding, why: string): Finding {
  return { ...finding, action: "suggest", heldBack: "suggestion-only", reason: because(finding.reason, why) };
}

/** Only confidence keeps it from being a fix, so a second opinion may settle it. */
export function isOpenToJudge({ action, heldBack }: Finding): boolean {
  return action === "suggest" && !heldBack;
}

/** What the judge's rating makes of such a finding. `reason` is its own, without the doubt that is now settled. */
export function afterRating({ reason }: Finding, score: number): Pick<Finding, "action" | "reason"> | undefined {
  if (score <= JUDGE.drop) return undefined;
  return score < JUDGE.fix
    ? { action: "suggest", reason }
    : { action: "fix", reason: reason.replace(because("", NOT_CERTAIN), "") };
}
