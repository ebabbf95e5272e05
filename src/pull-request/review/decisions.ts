import type { Entry, Verdict } from "../decisions/entry.js";
import { entryKey, wordsOfSubject } from "../decisions/subjects.js";
import type { Decision, DecisionKind } from "./types.js";

/** The verdicts that a person can see and undo. */
export const KINDS = {
  ignore: "ignored",
  refuse: "declined",
  accept: "accepted",
  correct: "correction",
  exclude: "excluded",
  snooze: "snoozed",
} as const satisfies Partial<Record<Verdict, DecisionKind>>;

export const LISTED_VERDICTS = Object.keys(KINDS) as (keyof typeof KINDS)[];

function describe(entry: Entry): Decision | undefined {
  const { id, verdict, subject, replacement, until, isEverywhere, origin } = entry;
  const words = verdict === "snooze" ? { word: "" } : wordsOfSubject(subject);
  const kind = isEverywhere ? "ignored-everywhere" : KINDS[verdict as keyof typeof KINDS];
  const sentence = subject.kind === "place" ? subject.context : undefined;
  const { via, who, at, pull } = origin;
  return (
    words && kind && { id, kind, replacement, ...words, sentence, until, via, who, at, pull, key: entryKey(entry) }
  );
}

/** Standing entries of one scope, oldest first, in words. Those that say the same are one, with the first one's origin. */
export function describeDecisions(entries: readonly Entry[]): Decision[] {
  const byKey = new Map<string, Decision>();
  for (const decision of entries.flatMap((entry) => describe(entry) ?? [])) {
    const { kind, key, who, until } = decision;
    const first = byKey.get(`${kind} ${key}`);
    if (!first) byKey.set(`${kind} ${key}`, decision);
    else {
      if (who !== undefined && who !== first.who) first.alsoBy = [...new Set([...(first.alsoBy ?? []), who])];
      first.until &&= until && Math.max(first.until, until);
    }
  }
  return [...byKey.values()];
}
