import type { Passage } from "../../text/passage.js";
import { around, cellsOf, spanAt } from "../../text/shown.js";
import type { Guard, Winner } from "./guard.js";

const SIC = /^(.*?)(?:[[(]\s?|, )sic\b/is;
const ABOUT_SPELLING =
  /\b(?:typos?|mis-?spel\w+|spel(?:l|ls|led|t|ling|lings)|mistyp\w+|autocorrect\w*|did you mean)\b/i;
const WRONG_COLUMN =
  /\b(?:wrong|incorrect|bad|typos?|mis-?spel\w+|mistakes?|avoid|don['’]t (?:write|use)|instead of)\b/i;
const OPENS_QUOTE = /["“‘'«„]$/;
const CLOSES_QUOTE = /^[.,]?["”’'»“]/;
const CONTRAST =
  /^[\s"'“”‘’`,(]*(?:->|=>|[→⟶|:=(–—]|- |(?:to|for|not|instead of|rather than|vs\.?|becomes|means|should (?:be|read)|is now|(?:is )?(?:corrected|changed) to|correct(?:ly)?:|with|into)(?![a-z]))[\s"'“”‘’`]*$/;
const IN_QUOTATION = /(?:^|[\s(])(?:["“„]|«\s?)(?:[^\s"“”»][^"“”»]*)?$/;
const AMONG_EXAMPLES = /\b(?:such as|like|e\.g\.,?|for example,?)(?: \w+,)*(?:(?: \w+)? (?:and|or))? $/i;
const CALLED_WRONG =
  /\b(?:typos?|mis-?spel\w+|mistyp\w+)(?: \w+){0,3}:? $|(?:^|\n)[ -]{0,8}(?:(?:wrong|incorrect|bad):|[❌✗✘])[^\n]*$/i;
const LANGUAGE =
  "(?:French|German|Spanish|Italian|Portuguese|Dutch|Swedish|Danish|Norwegian|Polish|Czech|Romanian|Catalan|Turkish|Indonesian|Latin)";
const NAMES_LANGUAGE = new RegExp(String.raw`${LANGUAGE}\b`);
const LABELLED_WITH_LANGUAGE = new RegExp(String.raw`(?:^|\n)[ |-]{0,8}${LANGUAGE} *[:|][^\n]*$`);
const NEARBY = 60;

/** Whether a table's header names a column of mistakes. */
export function listsMistakes(header: Passage): boolean {
  return cellsOf(header).some((cell) => cell.length <= 24 && WRONG_COLUMN.test(cell));
}

/** Whether a heading or a sentence announces a list of misspellings. */
export function announcesMistakes(heading: string): boolean {
  return /\b(?:mis-?spel\w+|typos|(?:common|known|frequent) spelling \w+)\b/i.test(heading);
}

function isBesideCorrection(before: string, after: string, right: string): boolean {
  const word = right.toLowerCase();
  const [lead, trail] = [before.toLowerCase(), after.toLowerCase()];
  const [earlier, later] = [lead.lastIndexOf(word), trail.indexOf(word)];
  const isBefore =
    earlier >= 0 && !/[a-z]/.test(lead.charAt(earlier - 1)) && CONTRAST.test(lead.slice(earlier + word.length));
  return (
    isBefore || (later >= 0 && !/[a-z]/.test(trail.charAt(later + word.length)) && CONTRAST.test(trail.slice(0, later)))
  );
}

/** Whether another cell of the row is this one, mended. */
function isMendedInRow(before: string, after: string, right: string): boolean {
  const [earlier, later] = [before.split("|"), after.split("|")];
  const mended = `${earlier.pop()}${right}${later.shift()}`.trim();
  return [...earlier, ...later].some((cell) => cell.trim() === mended);
}

/** A "sic" covers its own quotation, or else the last few words of its sentence. */
function isMarkedSic(after: string, isInQuotation: boolean): boolean {
  const between = SIC.exec(after)?.[1];
  if (between === undefined) return false;
  if (isInQuotation) return !/["“”»]\W*\w/.test(between);
  return between.length <= NEARBY && !/\s["“«]|[.!?]\s+[A-Z]/.test(between);
}

/** `shown` if the writer plainly means the mistake to be seen; `quoted` if they may; else undefined. */
function intentOf({ passage, hit }: Winner): "shown" | "quoted" | undefined {
  const { before: lead, inside, after } = around(passage, hit, 3 * NEARBY);
  const [before, [right]] = [lead.slice(-2 * NEARBY), hit.suggestions];
  const isInQuotation = IN_QUOTATION.test(before);
  const isInRow = passage.role === "cell" || passage.role === "header";
  if (isMarkedSic(after, isInQuotation) || (isInRow && isMendedInRow(before, after, right))) return "shown";
  const isQuoted = OPENS_QUOTE.test(before) && CLOSES_QUOTE.test(after);
  const emphasis = spanAt(passage, "emphasis", hit.start);
  const isSetOff = isQuoted || (emphasis !== undefined && around(passage, emphasis, 1).inside === inside);
  const nearby = before + inside + after.slice(0, 2 * NEARBY);
  const isAboutSpelling = ABOUT_SPELLING.test(nearby);
  const isPaired = right.length > 2 && isBesideCorrection(before, after, right);
  if (isAboutSpelling && (isSetOff || isPaired)) return "shown";
  if (isPaired && (isSetOff || /^\s*(?:->|=>|→|⟶)/.test(after))) return "shown";
  const isSpeltSo = / spel(?:led|t)(?: as)? $/.test(before) && !right.endsWith("ly");
  const isExample = isAboutSpelling && (isInQuotation || isSpeltSo || AMONG_EXAMPLES.test(before));
  // A term that is being defined stands out for that reason.
  const isStressed = emphasis !== undefined && !after.startsWith(":");
  const mayBeForeign =
    NAMES_LANGUAGE.test(nearby) && (isInQuotation || isStressed || LABELLED_WITH_LANGUAGE.test(before));
  return isQuoted || isPaired || isExample || mayBeForeign || CALLED_WRONG.test(before) ? "quoted" : undefined;
}

export const SHOWN: Guard = {
  name: "the mistake is shown on purpose",
  silences: true,
  applies: (winner) => intentOf(winner) === "shown",
  examples: ["The note said “recieved [sic] with thanks”.", "People often misspell it as *recieve* in a hurry."],
};

export const QUOTED: Guard = {
  name: "it may be quoted on purpose",
  applies: (winner) => intentOf(winner) === "quoted",
  examples: ["The option is spelled recieve for old clients.", "Incorrect: This is a example of the problem."],
};
