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
  const missing = paths.filter((path) => !circumstances.hasPath(path));
  if (missing.length > 0)
    answer.remarks.push(
      `The default branch has no ${quoteAll(missing)}, so no fix was dropped for that. Paths start from the repository's root. It is stored all the same, and \`/unignore\` takes it back.`,
    );
}

type Typed = (Command & { name: "exclude" })["paths"];

/** A bare word such as `docs` may be a folder or a part of a sentence, so it counts only first, or in a list of paths alone. */
function pathsAmong(typed: Typed, exists: (path: string) => boolean): Typed {
  const isMarked = ({ text, isQuoted }: Typed[number]): boolean =>
    isQuoted || text.includes("/") || (text.includes(".") && exists(text));
  if (typed.every((each) => isMarked(each) || exists(each.text))) return typed;
  const start = exists(typed[0]?.text ?? "") ? 0 : typed.findIndex(isMarked);
  const end = typed.findIndex((each, at) => at > start && !isMarked(each));
  return start < 0 ? [] : typed.slice(start, end < 0 ? undefined : end);
}

/** On a diff, it may be about that file or its folder without naming either. */
function pathOnDiff({ comment }: Order, typed: Typed): string[] {
  const path = comment?.diffLine?.path;
  if (path === undefined) return [];
  return [
    typed.slice(0, 3).some(({ text }) => /^(?:folder|directory|dir)$/i.test(text))
      ? path.replace(/\/?[^/]*$/, "")
      : path,
  ];
}

export function exclude(order: Order, { paths: typed, hasRemark, save }: Command & { name: "exclude" }): void {
  const found = pathsAmong(typed, order.circumstances.hasPath);
  const guessed = found.length > 0 ? [] : pathOnDiff(order, typed);
  // One word alone is a path, even if there is none of that name yet.
  const named = found.length + guessed.length === 0 && typed.length === 1 ? typed : found;
  const paths = [...new Set([...named.map(({ text }) => plainPath(text)), ...guessed])];
  const fault = paths.length === 0 ? "Name a file or a folder." : paths.map(faultOfPath).find(Boolean);
  if (fault) order.refuse("exclude", fault);
  else excludePaths(order, paths, save);
  if (!fault && (hasRemark || named.length < typed.length))
    order.answer.remarks.push("The rest was read as an explanation. To name more paths, put each in backticks.");
}

/** False if there was nothing to take back, and nothing has been said. */
export function unexclude(order: Order, typed: string): boolean {
  const { decisions, answer, circumstances } = order;
  const path = plainPath(typed);
  const [subject, shown] = [subjectOf(path), quoteAll([path])];
  const keys = [entryKey({ verdict: "exclude", subject })];
  const own = decisions.about("exclude", keys);
  order.takeBack([...own, ...decisions.about("save", keys)]);
  if (own.length > 0) answer.done.push(`No longer leaving ${shown} alone.`);
  // An `/exclude` that was written earlier may yet be delivered.
  else if (!faultOfPath(path)) order.decide({ verdict: "take-back", subject });
  const above = exclusionsOf(decisions, path).flatMap((entry) => ("path" in entry.subject ? entry.subject.path : []));
  if (above.length > 0) answer.remarks.push(`${shown} is still left alone, as part of ${quoteAll(above)}.`);
  else if (own.length > 0 && circumstances.isInSettings(subject))
    answer.remarks.push(`${shown} is still left alone, because the config excludes it. Take it out there too.`);
  return own.length + above.length > 0;
}
