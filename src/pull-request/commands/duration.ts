import { dateOf } from "../quote.js";

const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;
const DEFAULT_MS = 30 * DAY_MS;
const UNITS: [name: RegExp, ms: number][] = [
  [/^h(?:rs?|ours?)?$/, HOUR_MS],
  [/^d(?:ays?)?$/, DAY_MS],
  [/^w(?:ks?|eeks?)?$/, 7 * DAY_MS],
  [/^fortnights?$/, 14 * DAY_MS],
  [/^mo(?:s|nths?)?$/, 30 * DAY_MS],
  [/^y(?:rs?|ears?)?$/, 365 * DAY_MS],
];
const NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];
const SPAN = new RegExp(String.raw`^(?:for )?(?:(\d{1,4}(?:\.\d+)?) ?|(an?|${NUMBERS.join("|")}) )([a-z]+)\b(?! ?\d)`);
/** What follows is plainly an explanation, or a courtesy. */
const NO_DURATION = /^(?:$|[-–—(,.!]|(?:please|thanks|because|since|as|we|i|for now)\b)/;

/** Undefined if the text names no length of time or date that can be told for sure. */
export function parseDuration(rest: string): { forMs?: number; until?: number } | undefined {
  const text = rest
    .slice(0, 200)
    .toLowerCase()
    .replace(/[*_`"]/g, "")
    .replace(/\s+/g, " ")
    .trim();
  const [, date] = /^(?:until |till |to )?(\d{4}-\d\d-\d\d)\b/.exec(text) ?? [];
  if (date) return dateOf(Date.parse(date) || 0) === date ? { until: Date.parse(date) } : undefined;
  const [, digits, word = "", unit = ""] = SPAN.exec(text) ?? [];
  const ms = UNITS.find(([name]) => name.test(unit))?.[1];
  if (ms) return { forMs: ms * (digits ? Number(digits) : Math.max(1, NUMBERS.indexOf(word) + 1)) };
  return NO_DURATION.test(text) && !/\d/.test(text.slice(0, 3)) ? { forMs: DEFAULT_MS } : undefined;
}
