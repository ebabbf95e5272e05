import { keyOf } from "../../text/tokens.js";
import type { Entry, Wording } from "../decisions/entry.js";
import { corrections, ignoredWords, resolve } from "../decisions/resolve.js";
import { amongNeighbours, wordsOfSubject } from "../decisions/subjects.js";
import { clip, dateOf, quote, quoteAll } from "../quote.js";
import type { Order } from "./order.js";
import type { Target } from "./targets.js";
import { isSmallWord } from "./words.js";

const MAX_WORDS = 150;
const MAX_FIXES = 50;

function describeFix(fix: Wording): string {
  const short = (text: string): string => quote(clip(text, 64));
  if (fix.rule === "whitespace") return `stray white space in ${short(fix.path)}`;
  const among = amongNeighbours(fix);
  return `${short(fix.word)} → ${short(fix.replacement)}${among ? ` in ${short(among)}` : ""}`;
}

function firstOf(lines: readonly string[], most: number): string[] {
  const distinct = [...new Set(lines)];
  return distinct.length > most ? [...distinct.slice(0, most), `and ${distinct.length - most} more`] : distinct;
}

export function describeFixes(fixes: readonly Wording[]): string[] {
  return firstOf(fixes.map(describeFix), 10);
}

/** How a refusal or an exclusion came about. */
export function describeOrigin({ verdict, subject, until, origin: { via, pull } }: Entry): string {
  if (verdict === "exclude") return `${quoteAll([wordsOfSubject(subject)?.word ?? ""])} is excluded`;
  if (until) return `#${pull} was closed by a bot, so it comes back on ${dateOf(until)}`;
  if (via === "tick") return `unticked in #${pull}`;
  if (via === "close") return `#${pull} was closed`;
  if (via === "revert") return "reverted";
  return via === "dashboard" || !pull ? "refused on the dashboard" : `refused in #${pull}`;
}

function linesAbout(fix: Target, entries: readonly Entry[], describe: (entry: Entry) => string): string[] {
  return entries.map((entry) => {
    const where = wordsOfSubject(entry.subject)?.path ? ` at ${quote(clip(`${fix.path}:${fix.line}`, 100))}` : "";
    return `${describeFix(fix)}${where}: ${describe(entry)}`;
  });
}

/** An admin may have named the others in a private repository. */
function orgWordsToShow(order: Order): string[] {
  const inText = new Set(order.found.map(({ word }) => keyOf(word)));
  const isQuotable = ({ origin }: Entry): boolean => order.circumstances.quotable.has(origin.repository ?? 0);
  return ignoredWords(order.decisions, true).filter(
    (word) => isSmallWord(word) || inText.has(word) || order.aboutWords("ignore", [word], true).some(isQuotable),
  );
}

/** The answer to `/list`. */
export function listDecisions(order: Order): string {
  const { decisions, found } = order;
  const [here, orgWords] = [ignoredWords(decisions, false), orgWordsToShow(order)];
  const hidden = ignoredWords(decisions, true).length - orgWords.length;
  const bullets = (lines: string[]): string =>
    firstOf(lines, MAX_FIXES)
      .map((line) => `\n- ${line}`)
      .join("");
  const resolved = found.map((fix) => resolve(fix, decisions));
  const declined = resolved.flatMap(({ fix, refusals }) =>
    linesAbout(
      fix,
      refusals.filter(({ verdict }) => verdict === "refuse"),
      describeOrigin,
    ),
  );
  const accepted = resolved.flatMap(({ fix, standing, acceptances }) =>
    linesAbout(fix, standing === "wanted" ? acceptances : [], ({ origin: { via, pull } }) =>
      via === "dashboard" ? "accepted on the dashboard" : `ticked${pull ? ` in #${pull}` : ""}`,
    ),
  );
  const excluded = decisions.standing("exclude").flatMap(({ subject }) => wordsOfSubject(subject)?.word ?? []);
  const snoozedUntil = decisions.nextLapse("snooze");
  const sections = [
    ["Snoozed until", snoozedUntil && dateOf(snoozedUntil)],
    ["Ignored in this repository", quoteAll(here, MAX_WORDS)],
    [
      "Ignored in every repository",
      [quoteAll(orgWords, MAX_WORDS), hidden > 0 && `${hidden} that only a private repository can list`]
        .filter(Boolean)
        .join(", and "),
    ],
    [
      "Small words among those, each of which turns off every check of it",
      quoteAll([...here, ...orgWords].filter(isSmallWord), MAX_WORDS),
    ],
    ["Excluded", quoteAll(excluded, MAX_WORDS)],
    ["Corrections from `/fix`", bullets([...corrections(decisions)].map((pair) => pair.map(quote).join(" → ")))],
    ["Declined fixes whose text is still there", bullets(declined)],
    ["Accepted suggestions that are not merged yet", bullets(accepted)],
  ].flatMap(([title, text]) => (text ? `**${title}:** ${text}` : []));
  if (sections.length === 0)
    return "Nothing is ignored or declined here, apart from what a config or word list allows.";
  return [...sections, "`/unignore word` takes a refusal back, and `/ignore word` stops a correction."].join("\n\n");
}
