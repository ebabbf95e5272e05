import type { Subject } from "../decisions/entry.js";
import { exclusionsOf } from "../decisions/resolve.js";
import { entryKey } from "../decisions/subjects.js";
import { quoteAll } from "../quote.js";
import type { Command } from "./commands.js";
import type { Order } from "./order.js";

const MAX_PATH_LENGTH = 500;

/** From the repository's root, with no slash at either end. A pattern for all of a folder means that folder. */
export function plainPath(typed: string): string {
  return typed.replace(/^(?:\.?\/)+/, "").replace(/\/(?:\*\*\/)?\*{0,2}$/, "");
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** Why it cannot be excluded, if it cannot. */
export function faultOfPath(path: string): string | undefined {
  if (path === "" || path === ".") return "To leave the whole repository alone, put enabled: false in the config.";
  if (path.length > MAX_PATH_LENGTH) return `A path can have at most ${MAX_PATH_LENGTH} characters.`;
  if (/\*|:\/\/|\p{Cc}/u.test(path) || path.split("/").some((name) => /^\.{0,2}$/.test(name)))
    return "Name a file or a folder from the repository's root. A pattern belongs under the key exclude in the config.";
  return undefined;
}

const subjectOf = (path: string): Subject => ({ kind: "path", path });

export function excludePaths(order: Order, paths: readonly string[], save: boolean): void {
  const { answer, circumstances } = order;
  for (const subject of paths.map(subjectOf))
    if (order.decide({ verdict: "exclude", subject }) && save) order.decide({ verdict: "save", subject });
  if (save) answer.saves = true;
  answer.done.push(`Leaving ${quoteAll(paths, 100)} alone.`);
  const missing = paths.filter((path) => !circumstances.paths.some((each) => isWithin(each, path)));
  if (missing.length > 0)
    answer.remarks.push(
      `The default branch has no ${quoteAll(missing)}, so no fix was dropped for that. Paths start from the repository's root. It is stored all the same, and \`/unignore\` takes it back.`,
    );
}

/** With no path, it is about the file whose diff it is on. The first bare word that is no path starts an explanation. */
export function exclude(order: Order, { paths, save }: Command & { name: "exclude" }): void {
  const onFile = order.comment?.diffLine?.path;
  const isPath = ({ text, isQuoted }: (typeof paths)[number], at: number): boolean =>
    isQuoted ||
    text.includes("/") ||
    (at === 0 && !onFile) ||
    order.circumstances.paths.some((each) => isWithin(each, text));
  const listed = paths.filter(({ text, isQuoted }) => isQuoted || text !== "and");
  const end = listed.findIndex((each, at) => !isPath(each, at));
  const named = [...new Set(listed.slice(0, end < 0 ? undefined : end).map(({ text }) => plainPath(text)))];
  const fault = named.map(faultOfPath).find(Boolean);
  if (fault || (named.length === 0 && !onFile)) order.refuse("exclude", fault ?? "Name a file or a folder.");
  else excludePaths(order, named.length > 0 || !onFile ? named : [onFile], save);
}

/** False if that very path is not excluded. */
export function unexclude(order: Order, typed: string): boolean {
  const { decisions, answer, circumstances } = order;
  const subject = subjectOf(plainPath(typed));
  const keys = [entryKey({ verdict: "exclude", subject })];
  if (decisions.about("exclude", keys).length === 0) return false;
  order.takeBack([...decisions.about("exclude", keys), ...decisions.about("save", keys)]);
  answer.done.push(`No longer leaving ${quoteAll([plainPath(typed)])} alone.`);
  if (circumstances.isInSettings(subject))
    answer.remarks.push(
      `${quoteAll([typed])} is still left alone, because the config excludes it. Take it out there too.`,
    );
  return true;
}

export function unexcludePaths(order: Order, { paths }: Command & { name: "unexclude" }): void {
  for (const { text } of paths) {
    const path = plainPath(text);
    const wasExcluded = unexclude(order, text);
    // An `/exclude` that was written earlier may yet be delivered.
    if (!wasExcluded && !faultOfPath(path)) order.decide({ verdict: "take-back", subject: subjectOf(path) });
    const above = exclusionsOf(order.decisions, path).flatMap(({ subject }) => ("path" in subject ? subject.path : []));
    if (above.length > 0)
      order.answer.remarks.push(`${quoteAll([path])} is still left alone, as part of ${quoteAll(above)}.`);
    else if (!wasExcluded)
      order.answer.remarks.push(
        `Nothing changed for ${quoteAll([path])}, which no command has excluded. \`/list\` shows what one has. What the config excludes has to be taken out there.`,
      );
  }
}
