import type { ReviewedFinding } from "../../../../pull-request/review/types.js";
import { groupBy } from "../../../../text/group-by.js";
import { hides, type Row } from "./foresee.js";

export type Choice = "accept" | "refuse" | "reconsider";

export type Group = [Row, ...Row[]];

/** Another replacement makes another row, so that nobody accepts what they have not read. */
export function rowKey({ place, replacement }: Pick<ReviewedFinding, "place" | "replacement">): string {
  return `${place} ${replacement}`;
}

export function groupKey({ word, replacement }: Row): string {
  return `${word}\n${replacement}`.toLowerCase();
}

/** Whether it counts among the repository's findings. */
export function isListed({ standing }: Row): boolean {
  return standing !== "hidden" && standing !== "gone";
}

export function allows(row: Row, choice: Choice): boolean {
  const { standing, action } = row;
  if (choice === "accept") return standing === "open";
  if (choice === "refuse") return isListed(row) && standing !== "refused";
  return (
    standing === "refused" || standing === "hidden" || (action === "suggest" && isListed(row) && standing !== "open")
  );
}

export function standingOf({ standing, action, layers }: Row): [name: string, tone: string] {
  if (standing === "open") return ["Suggestion", "suggest"];
  if (standing === "refused") return ["Refused", "working"];
  if (standing === "hidden") return [layers.findLast(hides)?.verdict === "exclude" ? "Excluded" : "Ignored", "working"];
  if (standing === "gone") return ["No longer found", "working"];
  if (standing === "proposed") return ["In the pull request", "proposed"];
  return [action === "suggest" ? "Accepted" : "To be proposed", "merged"];
}

/** Its own and all above it, each with a closing slash. */
export function foldersOf({ path }: Row): string[] {
  return Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index + 1));
}

/** All the text of a row, with its sentence as it is, as it would be, and as a copy from the screen has it. */
export function shownIn(row: Row): string[] {
  const { before, word, replacement, after, path, line, reason } = row;
  const sentences = [word, replacement, word + replacement].map((middle) => before + middle + after);
  return [
    ...sentences,
    `${path}:${line}`,
    reason,
    standingOf(row)[0],
    row.rule === "whitespace" ? "Stray white space" : "",
  ];
}

/** What waits for a person comes first. A group keeps the rank that `ranks` gave it, so that nothing jumps. */
export function groupByWord(rows: readonly Row[], ranks: Map<string, number>): Group[] {
  const groups = groupBy(rows, groupKey);
  const need = (group: Group): number =>
    group.some(({ standing }) => standing === "open")
      ? 2
      : Number(group.some(({ standing }) => standing !== "refused"));
  for (const [key] of [...groups].sort(([, a], [, b]) => need(b) - need(a) || b.length - a.length)) {
    if (!ranks.has(key)) ranks.set(key, ranks.size);
  }
  return [...groups].sort(([a], [b]) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0)).map(([, group]) => group);
}
