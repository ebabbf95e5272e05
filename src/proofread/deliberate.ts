import type { Hit, Passage } from "./passage.js";

const SIC = /^[^\n]{0,60}?[[(]\s*[*_]?sic\b/i;
const ABOUT_SPELLING =
  /\b(?:typos?|mis-?spel\w+|spel(?:l|ls|led|t|ling|lings)|mistyp\w+|autocorrect\w*|did you mean)\b/i;
const WRONG_COLUMN = /\b(?:wrong|incorrect|typos?|mis-?spel\w+|mistakes?|avoid|don['’]t (?:write|use)|instead of)\b/i;
const OPENS_QUOTE = /["“‘'«„][*_]*$/;
const CLOSES_QUOTE = /^[*_]*[.,]?["”’'»“]/;
const CONTRAST =
  /^[\s"'“”‘’*_`]*(?:->|=>|→|⟶|\||to|for|,? ?not|instead of|rather than|vs\.?|becomes|should be|is corrected to|with|into)[\s"'“”‘’*_`]+$/;
const NEARBY = 60;

/** Whether a table's first row names a column of mistakes. */
export function listsMistakes(headerRow: string): boolean {
  return headerRow.split("|").some((cell) => cell.trim().length <= 24 && WRONG_COLUMN.test(cell));
}

/** Whether a heading announces a list of misspellings. */
export function announcesMistakes(heading: string): boolean {
  return /\b(?:mis-?spel\w+|(?:common|known|frequent) (?:typos|spelling \w+))\b/i.test(heading);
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

/** `shown` if the writer plainly means the mistake to be seen; `quoted` if they may; else undefined. */
export function intentOf({ text }: Passage, { start, end, suggestions }: Hit): "shown" | "quoted" | undefined {
  const before = text.slice(Math.max(0, start - NEARBY), start);
  const after = text.slice(end, end + NEARBY + 8);
  if (SIC.test(after)) return "shown";
  const isQuoted = OPENS_QUOTE.test(before) && CLOSES_QUOTE.test(after);
  const isSetOff = isQuoted || (/[*_]$/.test(before) && /^[*_]/.test(after));
  const isAboutSpelling = ABOUT_SPELLING.test(text.slice(Math.max(0, start - 2 * NEARBY), end + 2 * NEARBY));
  const isPaired = suggestions[0].length > 2 && isBesideCorrection(before, after, suggestions[0]);
  if (isAboutSpelling && (isSetOff || isPaired)) return "shown";
  if (isPaired && (isSetOff || /^\s*(?:->|=>|→|⟶)/.test(after))) return "shown";
  return isQuoted || isPaired || /\b(?:typos?|mis-?spel\w+|mistyp\w+)(?: \w+){0,3}:? $/i.test(before)
    ? "quoted"
    : undefined;
}
