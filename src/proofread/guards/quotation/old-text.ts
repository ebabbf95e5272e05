import { around } from "../../../text/shown.js";
import type { Guard } from "../guard.js";
import { REACH, setOff } from "./set-off.js";

/** A year before 1900, where a port or a size would not stand. */
export const OLD_YEAR =
  /(?:\b(?:in|of|from|dated|circa|c\.|year)|,) 1[0-8]\d\d(?=[,.:;)]|\s*$| (?!bytes|[kmg]i?b|ms|px|pixels|to \d)[a-z"“])|\(1[0-8]\d\d\)|\b(?:an?|the|his|her) 1[4-8]\d\d [a-z]/i;
export const OLD_SOURCE =
  /\b(?:\w+th[- ]century|medi(?:a?e)val|archaic|(?:old|middle) english|(?:old|original|period) spelling|poe(?:m|t|try)s?|verses?|sonnets?|ballads?|psalms?|hymns?|inscriptions?|diar(?:y|ies)|shakespeare|chaucer)\b/i;
const OLD_WORD =
  /\b(?:thou|thee|thy|thine|hath|doth|dost|shalt|ye|whilom|[a-z]{2,}[b-df-hj-np-z]eth|[a-z]{3,}(?<!cl|st|tr|[kmp])ick|vpon|vnto|haue)\b|['’]t(?:is|was)\b|[eo]['’]er\b/g;
const ATTRIBUTION = /\n(?:[—–―]|--)\s?[A-Z][^\n]*\b1[0-8]\d\d\b[^\n]*$/;

export const OLD_QUOTATION: Guard = {
  name: "it is quoted from an old text",
  applies: (winner) => {
    const { before, after } = around(winner.passage, winner.hit, REACH);
    if (ATTRIBUTION.test(after) || new Set(`${before} ${after}`.match(OLD_WORD)).size > 1) return true;
    const quoted = setOff(winner, "quotation", "emphasis");
    if (!quoted?.inside.includes(" ")) return false;
    const beside = `${quoted.before.slice(-120)}"${quoted.after.slice(0, 60)}`;
    return OLD_YEAR.test(beside) || OLD_SOURCE.test(beside) || quoted.inside.search(OLD_WORD) >= 0;
  },
  examples: [
    'A letter from 1702 calls the harbour "a most commodious and usefull place".',
    "The sign reads “thou art welcome to this beautifull house”.",
  ],
};
