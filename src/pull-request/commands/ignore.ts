import { keyOf } from "../../text/tokens.js";
import { refuseLate } from "../decisions/merges.js";
import { isRefused } from "../decisions/resolve.js";
import { changeSubject, placeSubject, wordSubject } from "../decisions/subjects.js";
import { declineKey, type Fix, isRealWord } from "../identity.js";
import { tooLate, wordsOf } from "../messages.js";
import { plural, quoteAll } from "../quote.js";
import type { Command } from "./commands.js";
import { splitExplanation } from "./explanation.js";
import { describeFixes } from "./list.js";
import type { Order } from "./order.js";
import { type Target, Targets, withoutPossessive } from "./targets.js";
import { isEnglish, isSmallWord } from "./words.js";

type Ignore = Command & { name: "ignore" };

/** What an `/ignore` refuses. */
interface Meaning {
  fixes: Target[];
  /** As typed. */
  named: string[];
  /** Those of them that stand for no fix. */
  unmatched: string[];
  isExplained: boolean;
}

function interpret(order: Order, { terms, hasRemark }: Ignore): Meaning {
  const all = new Targets([...order.found, ...order.mergedFixes(order.merge ? [order.merge] : [])]);
  const line = new Targets(order.onLine());
  const find = (name: string): Target[] => {
    const onLine = line.find(name);
    // On a line of the diff, what starts with a small word can only be about that line.
    const isLocal = line.all.length > 0 && isSmallWord(name.replace(/ .*/, ""));
    return onLine.length > 0 || isLocal ? onLine : all.find(name);
  };
  const { named, rest } = splitExplanation(terms, (name) => find(name).length > 0);
  const isExplained = hasRemark || rest.length > 0;
  if (named.length === 0) {
    // As in "the word seperate is a name".
    const isName = (text: string): boolean => !isEnglish(text) && !isSmallWord(text) && find(text).length > 0;
    named.push(
      ...rest
        .filter(({ text, isQuoted }) => (isQuoted && line.all.length === 0) || isName(text))
        .map(({ text }) => text),
    );
  }
  const unmatched = named.filter((name) => find(name).length === 0);
  const isPlainTalk = (name: string): boolean =>
    unmatched.includes(name) &&
    (isEnglish(withoutPossessive(name)) || isSmallWord(name)) &&
    !terms.some(({ text, isQuoted }) => isQuoted && text === name);
  if (line.all.length > 0 && named.every(isPlainTalk))
    return { fixes: [...line.all], named: [], unmatched: [], isExplained: isExplained || named.length > 0 };
  return { fixes: [...new Set(named.flatMap(find))], named, unmatched, isExplained };
}

function storeWords(order: Order, { org, save }: Pick<Ignore, "org" | "save">, named: readonly string[]): void {
  if (named.length === 0) return;
  const words = [...new Map(named.map((word) => [keyOf(word), word])).values()];
  for (const subject of words.map(wordSubject)) {
    if (order.decide({ verdict: "ignore", subject, isEverywhere: org || undefined }) && save)
      order.decide({ verdict: "save", subject });
  }
  order.answer.done.push(`Ignoring ${quoteAll(words, 100)} in ${org ? "every repository" : "this repository"}.`);
  if (save) order.answer.saves = true;
}

function declinePlaces(order: Order, fixes: readonly Target[], isHereOnly: boolean): void {
  if (fixes.length === 0) return;
  const { answer } = order;
  for (const fix of new Map(fixes.map((each) => [isHereOnly ? each.place : declineKey(each), each])).values()) {
    const subject = isHereOnly ? placeSubject(fix) : changeSubject(fix);
    // Release 0.1 took `/fix the build` at its word.
    if (order.decide({ verdict: "refuse", subject }, [declineKey(fix)]) && fix.rule === "correction" && !isHereOnly)
      order.takeBack(order.aboutWords("correct", [fix.word]));
  }
  answer.done.push(`Dropped the fix in ${plural(fixes.length, "place")}: ${describeFixes(fixes).join("; ")}.`);
  const scope = isHereOnly ? "that place" : "the same neighbouring words";
  answer.remarks.push(
    `This covers only ${scope}, so ${wordsOf(fixes)} is still checked elsewhere. \`/unignore\` takes it back.`,
  );
}

/** Says whatever a thumbs-up would leave unsaid. */
function remarkOn(
  order: Order,
  command: Ignore,
  { fixes, named, unmatched, isExplained }: Meaning,
  words: readonly string[],
): void {
  const { remarks } = order.answer;
  const small = unmatched.filter(isSmallWord);
  const news = unmatched.filter(
    (name) => !isSmallWord(name) && order.aboutWords("ignore", [name], command.org).length === 0,
  );
  if (news.length > 0)
    remarks.push(
      `No fix here matches ${quoteAll(news)}, so no fix was dropped for that. It is stored all the same, and \`/unignore\` takes it back.`,
    );
  if (small.length > 0)
    remarks.push(
      `No fix here matches ${quoteAll(small)}. So small a word is not stored, as that would turn off every check of it. Untick the fix that you mean, or comment \`/ignore\` on its line of the diff.`,
    );
  const typed = new Set(named.map((name) => keyOf(withoutPossessive(name))));
  const others = words.filter((word) => !typed.has(keyOf(withoutPossessive(word))));
  if (others.length > 0 && (named.length > 0 || isExplained || new Set(others.map(keyOf)).size > 1))
    remarks.push(`That was taken to mean the fix to ${quoteAll(others)}.`);
  if (isExplained && named.length > 0)
    remarks.push("The rest was read as an explanation. To name more words, put each in backticks.");
  if ((command.org || command.save) && fixes.some(({ word }) => isSmallWord(word)))
    remarks.push("`--org` and `--save` do not apply to so small a word.");
}

function answerIfMerged(order: Order, fixes: readonly Target[], words: readonly string[], isHereOnly: boolean): void {
  const { merge, state, decisions, answer } = order;
  if (!merge) {
    if (state.pulls[answer.pull] === "merged")
      answer.remarks.push(
        "This pull request is already merged, and proofpull no longer has the record to put its fixes back.",
      );
    return;
  }
  const coverOf = (fix: Target): string => (isHereOnly ? fix.place : declineKey(fix));
  const [covered, stored] = [new Set(fixes.map(coverOf)), new Set(words.map(keyOf))];
  const late = order
    .mergedFixes([merge])
    .filter((fix) => (covered.has(coverOf(fix)) || stored.has(keyOf(fix.word))) && isRefused(fix, decisions));
  const refused = refuseLate(state, merge, late);
  if (refused.length > 0) answer.remarks.push(tooLate(refused));
}

/** Whether refusing it, with no option, ignores its word. */
export function isIgnorable(fix: Fix): boolean {
  return !isRealWord(fix) && !isSmallWord(fix.word) && fix.rule !== "whitespace";
}

/** What `/ignore` does once it is known which fixes are meant. */
export function refuseFixes(order: Order, fixes: readonly Target[], isHereOnly: boolean): void {
  const isWholeWord = (fix: Target): boolean => !isHereOnly && isIgnorable(fix);
  const words = fixes.filter(isWholeWord).map(({ word }) => word);
  storeWords(order, { org: false, save: false }, words);
  declinePlaces(
    order,
    fixes.filter((fix) => !isWholeWord(fix)),
    isHereOnly,
  );
}

/** A misspelling is refused as a word. A real word is refused only where it stands, unless an option says otherwise. */
export function ignore(order: Order, command: Ignore): void {
  const meaning = interpret(order, command);
  const { fixes, named, unmatched } = meaning;
  const diffLine = order.comment?.diffLine;
  if (fixes.length + unmatched.length === 0) {
    order.refuse("ignore", diffLine ? "No word was fixed on that line." : "Name at least one word.");
    return;
  }
  const isWide = command.org || command.save;
  const onLine = new Set(order.onLine().map(({ place }) => place));
  const isHereOnly = command.saysHere && !isWide && fixes.length > 0 && fixes.every(({ place }) => onLine.has(place));
  const isWholeWord = (fix: Target): boolean => !isHereOnly && (isWide ? !isSmallWord(fix.word) : isIgnorable(fix));
  const words = fixes.filter(isWholeWord).map(({ word }) => word);
  // What was typed goes last, so that its capitals are the ones saved. A name covers its possessive.
  const stems = new Set(words.map((word) => keyOf(withoutPossessive(word))));
  const typed = named.map(withoutPossessive).filter((name) => stems.has(keyOf(name)));
  const stored = [...words, ...typed, ...unmatched.filter((name) => !isSmallWord(name)).map(withoutPossessive)];
  remarkOn(order, command, meaning, words);
  storeWords(order, command, stored);
  declinePlaces(
    order,
    fixes.filter((fix) => !isWholeWord(fix)),
    isHereOnly,
  );
  answerIfMerged(order, fixes, words, isHereOnly);
}
