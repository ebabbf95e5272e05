import { keyOf } from "../../text/tokens.js";
import { declinedKeys, isIgnored, liftDeclines, undoClose } from "../decisions/declines.js";
import { misspellingKey } from "../identity.js";
import { wordsOf } from "../messages.js";
import { quoteAll } from "../quote.js";
import type { Command } from "./commands.js";
import { splitExplanation } from "./explanation.js";
import type { Order } from "./order.js";
import { type Target, Targets, withoutPossessive } from "./targets.js";

type Unignore = Command & { name: "unignore" };

/** Every fix that some refusal holds back. */
export function refusedFixes(order: Order): Targets {
  const { state, ignored } = order;
  const late = new Set(state.merges.flatMap(({ refused }) => refused));
  const isRefused = (fix: Target): boolean =>
    isIgnored(ignored.here, fix.word) || isIgnored(ignored.org, fix.word) || declinedKeys(state, fix).length > 0;
  const merged = order
    .mergedFixes(state.merges)
    .filter((fix) => late.has(fix.place) || declinedKeys(state, fix).length > 0);
  return new Targets([...order.found.filter(isRefused), ...merged].map((fix) => ({ ...fix, isShown: true })));
}

/** Returns false if there was nothing to take back, and nothing has been said. */
export function takeBack(order: Order, org: boolean, named: readonly string[], fixes: readonly Target[]): boolean {
  const { state, answer } = order;
  const all = [...new Map([...fixes.map(({ word }) => word), ...named].map((word) => [keyOf(word), word])).values()];
  const words = all.filter((word) => order.claim(word, org));
  const ignored = new Set([...order.ignored[org ? "org" : "here"]].map(keyOf));
  const wereIgnored = words.filter((word) => ignored.has(keyOf(word)));
  // The key alone is left of a misspelling that is no longer in the text.
  const wereDeclined = words.filter((word) => misspellingKey(word) in state.declined);
  const lifted = liftDeclines(
    state,
    fixes.filter(({ place }) => order.claim(place)),
  );
  for (const word of wereDeclined) delete state.declined[misspellingKey(word)];
  order.changeIgnored("remove", org, wereIgnored);
  order.forgetSaved(words);
  if (wereIgnored.length > 0) answer.done.push(`No longer ignoring ${quoteAll(wereIgnored, 100)}.`);
  if (lifted.length + wereDeclined.length > 0)
    answer.done.push(`No longer declining the fix to ${lifted.length > 0 ? wordsOf(lifted) : quoteAll(wereDeclined)}.`);
  const isStill = order.warnIfIgnoredByOrg(words);
  const stillHere = words.filter((word) => isIgnored(order.ignored.here, word));
  if (stillHere.length > 0)
    answer.remarks.push(`Still ignored in this repository: ${quoteAll(stillHere)}. Leave out \`--org\` to undo that.`);
  return (
    isStill ||
    words.length < all.length ||
    stillHere.length + wereIgnored.length + lifted.length + wereDeclined.length > 0
  );
}

/** Without words, it is about its line of the diff, or about the closing of its pull request. */
function unignoreUnnamed(order: Order, org: boolean): void {
  const places = new Set(order.onLine().map(({ place }) => place));
  const onLine = refusedFixes(order).all.filter(({ place }) => places.has(place));
  if (onLine.length > 0) takeBack(order, org, [], onLine);
  else if (undoClose(order.state, order.comment.pull))
    order.answer.done.push("Offering this pull request's fixes again.");
  else order.refuse("unignore", "Name at least one word.");
}

/** Takes back an `/ignore`, or any other refusal of a fix. */
export function unignore(order: Order, { terms, org }: Unignore): void {
  const stored = new Set([...order.ignored.here, ...order.ignored.org].map(keyOf));
  const isStored = (name: string): boolean => stored.has(keyOf(name));
  const targets = refusedFixes(order);
  const { named, rest } = splitExplanation(terms, (name) => isStored(name) || targets.find(name).length > 0);
  // Release 0.1 stored every word of an explanation, so those must be as easy to take back.
  named.push(...rest.filter(({ text, isQuoted }) => isQuoted || isStored(text)).map(({ text }) => text));
  if (named.length === 0) {
    unignoreUnnamed(order, org);
    return;
  }
  const standing = new Targets(order.found);
  const idle = [...new Set(named)].filter((name) => {
    const parts = [...name.split(" "), withoutPossessive(name)].filter(isStored);
    // An `/ignore` that was written earlier may yet be delivered.
    for (const { word, place } of standing.find(name)) for (const subject of [word, place]) order.claim(subject, org);
    // A stored word means itself, and not some fix whose correction it happens to be.
    const fixes = targets.find(name).filter(({ word }) => !isStored(name) || keyOf(word).startsWith(keyOf(name)));
    return !takeBack(order, org, [name, ...parts], fixes);
  });
  if (idle.length === 0) return;
  order.answer.remarks.push(
    `Nothing changed for ${quoteAll(idle)}, which is neither ignored nor declined here. \`/list\` shows what is. A word that a config or word list allows has to be taken out there.`,
  );
}
