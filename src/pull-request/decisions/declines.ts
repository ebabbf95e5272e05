import { keyOf } from "../../text/tokens.js";
import { type Fix, possibleDeclineKeys } from "../identity.js";
import type { Decline, State } from "../state.js";
import type { PlacedFix } from "./placed-fix.js";

function hasDeclines({ declined }: State): boolean {
  for (const _ in declined) return true;
  return false;
}

/** The stored keys that decline a fix. */
export function declinedKeys(state: State, fix: Fix): string[] {
  return hasDeclines(state) ? [...new Set(possibleDeclineKeys(fix).filter((key) => key in state.declined))] : [];
}

export function declinesOf(state: State, fix: Fix): Decline[] {
  return declinedKeys(state, fix).map((key) => state.declined[key] as Decline);
}

export function isIgnored(ignored: ReadonlySet<string>, word: string): boolean {
  return ignored.has(keyOf(word)) || ignored.has(word.toLowerCase());
}

/** Takes back every refusal of these fixes, and returns those that had one. */
export function liftDeclines(state: State, fixes: readonly PlacedFix[]): PlacedFix[] {
  const late = new Set(state.merges.flatMap(({ refused }) => refused));
  const lifted = fixes.filter((fix) => late.has(fix.place) || declinedKeys(state, fix).length > 0);
  for (const fix of lifted) for (const key of declinedKeys(state, fix)) delete state.declined[key];
  const places = new Set(fixes.map(({ place }) => place));
  // Or the typo would count as a revert when it is next seen.
  state.merged.places = state.merged.places.filter((place) => !places.has(place));
  for (const merge of state.merges) merge.refused = merge.refused.filter((place) => !places.has(place));
  return lifted;
}

function forget(state: State, test: (decline: Decline) => boolean): boolean {
  const entries = Object.entries(state.declined).filter(([, decline]) => test(decline));
  for (const [key] of entries) delete state.declined[key];
  return entries.length > 0;
}

/** Returns whether closing that pull request had declined anything. */
export function undoClose(state: State, number: number): boolean {
  return forget(state, ({ by, pull }) => by === "close" && pull === number);
}

export function forgetLapsed(state: State, now: number): void {
  forget(state, ({ until }) => until !== undefined && until <= now);
}

/** When the next fixes that a bot's close put off are due again. */
export function nextLapse({ declined }: State): number | undefined {
  const next = Object.values(declined).reduce((soonest, { until }) => Math.min(soonest, until ?? Infinity), Infinity);
  return next === Infinity ? undefined : next;
}
