import { keyOf } from "../../text/tokens.js";
import { declinesOf } from "../decisions/declines.js";
import { type Fix, isRealWord, keyContext, placeKey } from "../identity.js";
import { clip, quote, quoteAll } from "../quote.js";
import type { Decline, State } from "../state.js";
import type { Order } from "./order.js";
import { isSmallWord } from "./words.js";

const MAX_WORDS = 150;
const MAX_FIXES = 50;

/** A real word with its nearest neighbours, among which alone a decision about it holds. */
export function amongNeighbours(fix: Fix): string | undefined {
  const { before, after } = keyContext(fix);
  const among = `${before.split(" ").at(-1)} ${fix.word} ${after.split(" ")[0]}`.trim();
  return isRealWord(fix) && among !== fix.word ? among : undefined;
}

function describeFix(fix: Fix): string {
  const short = (text: string): string => quote(clip(text, 64));
  if (fix.rule === "whitespace") return `stray white space in ${short(fix.path)}`;
  const among = amongNeighbours(fix);
  return `${short(fix.word)} → ${short(fix.replacement)}${among ? ` in ${short(among)}` : ""}`;
}

function firstOf(lines: readonly string[], most: number): string[] {
  const distinct = [...new Set(lines)];
  return distinct.length > most ? [...distinct.slice(0, most), `and ${distinct.length - most} more`] : distinct;
}

export function describeFixes(fixes: readonly Fix[]): string[] {
  return firstOf(fixes.map(describeFix), 10);
}

function describeDecline({ by, pull, until }: Decline): string {
  if (until) return `#${pull} was closed by a bot, so it comes back on ${new Date(until).toISOString().slice(0, 10)}`;
  return {
    tick: `unticked in #${pull}`,
    close: `#${pull} was closed`,
    command: pull ? `refused in #${pull}` : "refused on the dashboard",
    revert: "reverted",
  }[by];
}

function declinedLines(state: State, fixes: readonly Fix[]): string[] {
  return fixes.flatMap((fix) => {
    const [decline] = declinesOf(state, fix);
    const where =
      decline && placeKey(fix) in state.declined ? ` at ${quote(clip(`${fix.path}:${fix.line}`, 100))}` : "";
    return decline ? `${describeFix(fix)}${where}: ${describeDecline(decline)}` : [];
  });
}

/** An admin may have named the others in a private repository. */
function orgWordsToShow({ ignored, circumstances, found }: Order): string[] {
  const inText = new Set(found.map(({ word }) => keyOf(word)));
  return [...ignored.org].filter((word) => circumstances.isPrivate || isSmallWord(word) || inText.has(keyOf(word)));
}

/** The answer to `/list`. */
export function listDecisions(order: Order): string {
  const { state, ignored, found } = order;
  const orgWords = orgWordsToShow(order);
  const hidden = ignored.org.size - orgWords.length;
  const small = [...ignored.here, ...orgWords].filter(isSmallWord);
  const bullets = (lines: string[]): string =>
    firstOf(lines, MAX_FIXES)
      .map((line) => `\n- ${line}`)
      .join("");
  const sections = [
    ["Ignored in this repository", quoteAll([...ignored.here], MAX_WORDS)],
    [
      "Ignored in every repository",
      [quoteAll(orgWords, MAX_WORDS), hidden > 0 && `${hidden} that only a private repository can list`]
        .filter(Boolean)
        .join(", and "),
    ],
    ["Small words among those, each of which turns off every check of it", quoteAll(small, MAX_WORDS)],
    ["Corrections from `/fix`", bullets(state.corrections.map((pair) => pair.map((word) => quote(word)).join(" → ")))],
    ["Declined fixes whose text is still there", bullets(declinedLines(state, found))],
  ].flatMap(([title, text]) => (text ? `**${title}:** ${text}` : []));
  if (sections.length === 0)
    return "Nothing is ignored or declined here, apart from what a config or word list allows.";
  return [...sections, "`/unignore word` takes a refusal back, and `/ignore word` stops a correction."].join("\n\n");
}
