import type { Finding } from "../proofread/finding.js";

function isSame(a: Finding, b: Finding): boolean {
  return (
    a.path === b.path &&
    a.line === b.line &&
    a.column === b.column &&
    a.word === b.word &&
    a.replacement === b.replacement &&
    a.action === b.action &&
    a.rule === b.rule &&
    a.confidence === b.confidence &&
    a.reason === b.reason &&
    a.heldBack === b.heldBack &&
    a.context.before === b.context.before &&
    a.context.after === b.context.after &&
    a.sentence.before === b.sentence.before &&
    a.sentence.after === b.sentence.after &&
    JSON.stringify(a.edit.also) === JSON.stringify(b.edit.also) &&
    a.edit.start === b.edit.start &&
    a.edit.end === b.edit.end &&
    a.edit.before === b.edit.before &&
    a.edit.after === b.edit.after &&
    a.suggestions.length === b.suggestions.length &&
    a.suggestions.every((suggestion, at) => suggestion === b.suggestions[at])
  );
}

/** Equal to `findings`, but with the `earlier` object for each that is unchanged, so that its keys are known already. */
export function withEarlierObjects(findings: readonly Finding[], earlier: readonly Finding[]): Finding[] {
  const placeOf = ({ path, edit }: Finding): string => `${edit.start} ${path}`;
  const byPlace = new Map(earlier.map((finding) => [placeOf(finding), finding]));
  return findings.map((finding) => {
    const known = byPlace.get(placeOf(finding));
    return known && isSame(known, finding) ? known : finding;
  });
}
