// Format 1 and 2, and a body that we have no record of, know a fix only by a digest. A scan can say what it stands for.

import { boxId, isFixBox, nearWords, type Placed, placeKey } from "../identity.js";
import type { PlacedFix, State } from "../state.js";
import type { Entry } from "./entry.js";
import type { DecisionLog } from "./log.js";
import { fixesIn } from "./placed-fix.js";
import { resolve } from "./resolve.js";
import { placeSubject, wordsOfFix } from "./subjects.js";

/** Gives each digest that covers one of these fixes its words, and turns each closed box into the places that it has now. */
export function nameDecisions(decisions: DecisionLog, fixes: readonly (Placed | PlacedFix)[]): void {
  const unnamed = [...decisions.standing("refuse"), ...decisions.standing("accept")].filter(
    ({ subject }) => subject.kind === "box" || (subject.kind === "key" && !subject.words),
  );
  if (unnamed.length === 0) return;
  const covered = new Map(unnamed.map((entry): [Entry, (Placed | PlacedFix)[]] => [entry, []]));
  for (const fix of fixes) {
    const { refusals, acceptances } = resolve(fix, decisions);
    for (const entry of [...refusals, ...acceptances]) covered.get(entry)?.push(fix);
  }
  for (const [entry, places] of covered) {
    const [{ subject }, [first]] = [entry, places];
    if (subject.kind !== "key") {
      decisions.restate(
        entry,
        places.map((fix) => ({ subject: placeSubject(fix) })),
      );
    } else if (first) {
      const words = wordsOfFix(first, subject.key.startsWith(placeKey(first)));
      decisions.restate(entry, [{ subject: { ...subject, words } }]);
    }
  }
}

/** Gives the edits of an older release's builds the places and boxes that they have now. Their commits stay as they are. */
export function adoptBuilds(state: State, findings: readonly Placed[]): void {
  const byKey = new Map<string, Placed[]>();
  for (const finding of findings) byKey.set(placeKey(finding), [...(byKey.get(placeKey(finding)) ?? []), finding]);
  for (const build of state.builds.filter(({ isMigrated }) => isMigrated)) {
    const taken = new Set<Placed>();
    for (const { path, edits } of build.files) {
      for (const edit of edits) {
        const finding = byKey.get(edit.place)?.find((each) => !taken.has(each));
        const [fix] = fixesIn([{ path, edits: [edit] }]);
        if (!finding || !fix) continue;
        taken.add(finding);
        const box = boxId({ ...finding, replacement: fix.replacement, action: isFixBox(fix.box) ? "fix" : "suggest" });
        edit.fix = { rule: finding.rule, replacement: fix.replacement, context: nearWords(finding), box };
        edit.place = finding.place;
      }
    }
    build.isMigrated = undefined;
  }
}
