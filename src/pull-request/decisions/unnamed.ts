// Format 1 and 2, and a body that we have no record of, know a fix only by a digest. A scan can say what it stands for.

import { boxId, isFixBox, nearWords, type Placed, placeKey } from "../identity.js";
import type { PlacedEdit, PlacedFix } from "../state.js";
import type { Entry } from "./entry.js";
import type { DecisionLog, Records } from "./log.js";
import { fixesIn } from "./placed-fix.js";
import { resolve } from "./resolve.js";
import { placeSubject, wordsOfFix } from "./subjects.js";
import { noteOffered } from "./totals.js";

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

/** Each fix of one build with its finding: by its old key, or by its line if its file has since been renamed. */
function findAgain(fixes: readonly PlacedFix[], findings: readonly Placed[]): (Placed | undefined)[] {
  const left = new Set(findings);
  const take = (matches: (finding: Placed) => boolean): Placed | undefined => {
    for (const finding of left) if (matches(finding) && left.delete(finding)) return finding;
    return undefined;
  };
  const paths = new Set(findings.map(({ path }) => path));
  return fixes
    .map(({ place }) => take((finding) => placeKey(finding) === place))
    .map((found, at) => {
      const { path, line, word } = fixes[at] as PlacedFix;
      return found ?? (paths.has(path) ? undefined : take((finding) => finding.line === line && finding.word === word));
    });
}

/**
 * Gives the edits of an older release's builds the places and boxes that they have now, and so too whatever has been
 * recorded of them since the upgrade. Their commits stay as they are.
 */
export function adoptBuilds({ state, decisions }: Records, findings: readonly Placed[]): void {
  const described = state.latest?.build ?? state.builds[0]?.tip;
  for (const build of state.builds.filter(({ isMigrated }) => isMigrated)) {
    const [fixes, edits] = [fixesIn(build.files), build.files.flatMap((file) => file.edits)];
    const isOpen = build.tip === described && state.pulls[state.latest?.number ?? 0] === "open";
    const offered = new Map(fixes.map(({ place }) => [place, state.offered[place]]));
    for (const [at, finding] of findAgain(fixes, findings).entries()) {
      const [{ place, line, replacement, box }, edit] = [fixes[at] as PlacedFix, edits[at] as PlacedEdit];
      if (!finding) continue;
      const action = isFixBox(box) ? "fix" : "suggest";
      edit.fix = {
        rule: finding.rule,
        replacement,
        context: nearWords(finding),
        box: boxId({ ...finding, replacement, action }),
      };
      edit.place = finding.place;
      for (const entry of decisions.about("refuse", [place]))
        if (entry.subject.kind === "place" && entry.subject.line === line)
          decisions.restate(entry, [{ subject: placeSubject(finding) }]);
      delete state.offered[place];
      if (isOpen || offered.get(place)) noteOffered(state, [finding], offered.get(place)?.at ?? state.lastOpenedAt);
    }
    build.isMigrated = undefined;
  }
}
