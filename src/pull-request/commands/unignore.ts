import { keyOf } from "../../text/tokens.js";
import type { Entry } from "../decisions/entry.js";
import { declinedByClosing } from "../decisions/life-cycle.js";
import { isRefused, resolve } from "../decisions/resolve.js";
import { changeSubject, distinctSubjects, wordSubject, wordsOfSubject } from "../decisions/subjects.js";
import { misspellingKey } from "../identity.js";
import { quoteAll } from "../quote.js";
import type { Command } from "./commands.js";
import { unexclude } from "./exclude.js";
import { splitExplanation } from "./explanation.js";
import { describeOrigin } from "./list.js";
import type { Order } from "./order.js";
import { endSnooze } from "./snooze.js";
import { type Target, Targets, withoutPossessive } from "./targets.js";

type Unignore = Command & { name: "unignore" };

function wordsIn(entries: readonly Entry[], fallback: readonly string[] = []): string {
  const words = entries.flatMap(({ subject }) => wordsOfSubject(subject)?.word ?? []);
  return quoteAll(words.length > 0 ? words : fallback, 100);
}

/** Says what still holds back the fixes of the entries that were just taken back. */
export function remarkOnWhatStays(order: Order, taken: readonly Entry[], fixes: readonly Target[]): void {
  const { decisions, circumstances, answer } = order;
  const inSettings = taken.filter(
    ({ verdict, subject }) => verdict !== "correct" && circumstances.isInSettings(subject),
  );
  if (inSettings.length > 0)
    answer.remarks.push(
      `${wordsIn(inSettings)} is still left alone, because the config or a word list has it. Take it out there too.`,
    );
  const left = fixes.flatMap((fix) => resolve(fix, decisions).refusals).filter(({ verdict }) => verdict !== "ignore");
  const ways = [...new Set(left.map(describeOrigin))].slice(0, 5);
  if (ways.length > 0)
    answer.remarks.push(
      `Another decision still holds a fix back (${ways.join("; ")}), and can be taken back in its turn.`,
    );
}

/** An ignored word goes first, and leaves the refusals that were made apart from it. False if there was nothing to say. */
function takeBack(order: Order, org: boolean, named: readonly string[], fixes: readonly Target[]): boolean {
  const { decisions, answer } = order;
  const words = [...new Map([...fixes.map(({ word }) => word), ...named].map((word) => [keyOf(word), word])).values()];
  const names = new Set(named.map(keyOf));
  const ignoring = order.aboutWords("ignore", words, org);
  const refusals = [
    ...fixes.flatMap((fix) => resolve(fix, decisions).refusals).filter(({ verdict }) => verdict === "refuse"),
    // Those whose text is no longer there.
    ...decisions.about("refuse", named.map(misspellingKey)),
    ...decisions.standing("refuse").filter(({ subject }) => names.has(keyOf(wordsOfSubject(subject)?.word ?? ""))),
  ];
  const taken = order.takeBack(ignoring.length > 0 || org ? ignoring : refusals);
  if (ignoring.length > 0 || !org) order.takeBack(order.aboutWords("save", words));
  if (taken.length > 0)
    answer.done.push(
      `No longer ${ignoring.length > 0 ? "ignoring" : "declining the fix to"} ${wordsIn(taken, words)}.`,
    );
  remarkOnWhatStays(order, taken, fixes);
  const isStill = order.warnIfIgnoredByOrg(words);
  const stillHere = org ? order.aboutWords("ignore", words) : [];
  if (stillHere.length > 0)
    answer.remarks.push(`Still ignored in this repository: ${wordsIn(stillHere)}. Leave out \`--org\` to undo that.`);
  return isStill || stillHere.length + ignoring.length + (org ? 0 : refusals.length + fixes.length) > 0;
}

/** Without words, it is about its line of the diff, a snooze, or the closing of its pull request. */
function unignoreUnnamed(order: Order, org: boolean): void {
  const { decisions, answer } = order;
  const onLine = order.onLine().filter((fix) => isRefused(fix, decisions));
  if (onLine.length > 0) {
    takeBack(order, org, [], onLine);
    return;
  }
  const hasWoken = !order.circumstances.shown && endSnooze(order);
  if (order.takeBack(declinedByClosing(decisions, answer.pull)).length > 0)
    answer.done.push("Offering this pull request's fixes again.");
  else if (!hasWoken) order.refuse("unignore", "Name at least one word.");
}

/** An `/ignore` that was written earlier may yet be delivered, and must then find that it was taken back. */
function forestall(order: Order, org: boolean, name: string, fixes: readonly Target[]): void {
  const subjects = [name, ...fixes.map(({ word }) => word)].map(wordSubject);
  for (const subject of distinctSubjects("refuse", [
    ...subjects,
    ...(org ? [] : fixes.map((fix) => changeSubject(fix))),
  ]))
    order.decide({ verdict: "take-back", subject, isEverywhere: org || undefined });
}

/** Takes back an `/ignore`, or any other refusal of a fix. */
export function unignore(order: Order, { terms, org, paths }: Unignore): void {
  const { decisions, state, answer } = order;
  const included = paths.filter((path) => !unexclude(order, path));
  if (included.length > 0)
    answer.remarks.push(
      `Nothing changed for ${quoteAll(included)}, which no command has excluded. \`/list\` shows what one has. What the config excludes has to be taken out there.`,
    );
  const isStored = (name: string): boolean =>
    [false, true].some((isEverywhere) => order.aboutWords("ignore", [name], isEverywhere).length > 0);
  const refused = [...order.found, ...order.mergedFixes(state.merges)].filter((fix) => isRefused(fix, decisions));
  const targets = new Targets(refused.map((fix) => ({ ...fix, isShown: true })));
  const { named, rest } = splitExplanation(terms, (name) => isStored(name) || targets.find(name).length > 0);
  // Release 0.1 stored every word of an explanation, so those must be as easy to take back.
  named.push(...rest.filter(({ text, isQuoted }) => isQuoted || isStored(text)).map(({ text }) => text));
  if (named.length === 0) {
    if (paths.length === 0) unignoreUnnamed(order, org);
    return;
  }
  const standing = new Targets(order.found);
  const idle = [...new Set(named)].filter((name) => {
    if (unexclude(order, name) || (/^snooze$/i.test(name) && endSnooze(order))) return false;
    const parts = [...name.split(" "), withoutPossessive(name)].filter(isStored);
    // A stored word means itself, and not some fix whose correction it happens to be.
    const fixes = targets.find(name).filter(({ word }) => !isStored(name) || keyOf(word).startsWith(keyOf(name)));
    const hasSaid = takeBack(order, org, [name, ...parts], fixes);
    forestall(order, org, name, standing.find(name));
    return !hasSaid;
  });
  if (idle.length === 0) return;
  answer.remarks.push(
    `Nothing changed for ${quoteAll(idle)}, which is ${org ? "not ignored in every repository" : "neither ignored nor declined here"}. \`/list\` shows what is. A word that a config or word list allows has to be taken out there.`,
  );
}
