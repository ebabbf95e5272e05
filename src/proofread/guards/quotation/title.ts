import { around } from "../../../text/shown.js";
import type { Guard, Winner } from "../guard.js";
import { REACH, setOff } from "./set-off.js";

const YEAR = String.raw`(?:1[5-9]|20)\d\d[a-z]?`;
const CITATION = new RegExp(
  String.raw`(?:\(|[A-Z][a-z]+, )${YEAR}\)|\bet al\b|\b(?:doi|DOI|ar[xX]iv|ISBN)\b|\b(?:pp|[Vv]ol|Proc)\. |\b(?:Proceedings|Journal|Transactions|Conference) o[fn]\b|\b[A-Z][a-z]+, [A-Z]\.|(?:^|[ ,])[A-Z]\. [A-Z][a-z]+[,.:]`,
);
const WORK = "(?:paper|article|book|essay|thesis|talk|novel|song|album|film|post|report|study)";
const INTRODUCES_TITLE = new RegExp(String.raw`\b(?:(?:en)?titled|${WORK}(?: called| named)?)[,:]? $`, "i");
const BY_AUTHOR = /^(?:\([^()]*\))?,? by [A-Z][a-z]*\.? [A-Z]/;
/** In a list of references the title has no marks: it is the sentence after the authors and the year. */
const AFTER_AUTHORS = new RegExp(String.raw`[A-Z][a-z]+, [A-Z]\.[^()]{0,200}\(${YEAR}\)[.,:]\s[^.?!]*$`);

/** Shown or not. */
function addressesNear({ source }: Winner["passage"], { start, end }: Winner["hit"], reach: number): string[] {
  return source.slice(Math.max(0, start - reach), end + reach).match(/https?:\/\/[^\s)>#]+/g) ?? [];
}

/** Whether a web address nearby has the word beside its neighbour, as one that is made from a title does. */
function isInAddress({ passage, hit }: Winner): boolean {
  const { before, inside, after } = around(passage, hit, 60);
  const letters = (text: string): string => text.toLowerCase().replace(/%20|[^a-z]/g, "");
  const [previous, next] = [/[a-z]+ $/i.exec(before)?.[0], /^ [a-z]+/i.exec(after)?.[0]];
  const pairs = [previous && previous + inside, next && inside + next].flatMap((pair) => (pair ? letters(pair) : []));
  return addressesNear(passage, hit, REACH).some((address) => pairs.some((pair) => letters(address).includes(pair)));
}

export const CITED_TITLE: Guard = {
  name: "it is in the title of a cited work",
  applies: (winner) => {
    if (AFTER_AUTHORS.test(around(winner.passage, winner.hit, REACH).before)) return true;
    const title = setOff(winner, "quotation", "emphasis", "link");
    if (!title) return false;
    if (isInAddress(winner)) return true;
    const { before, inside, after } = title;
    // A title starts with a capital and has several words.
    if (!/^\W*[A-Z]\S* \S+/.test(inside)) return false;
    const beside = `${before.slice(-80)} ${after.slice(0, 120)} ${addressesNear(winner.passage, winner.hit, 120)}`;
    return INTRODUCES_TITLE.test(before) || BY_AUTHOR.test(after) || CITATION.test(beside);
  },
  examples: [
    'Lund et al., "Measuring the performace of small caches", 2004.',
    "Lund, K. (2004). Measuring the performace of small caches. Harbour Press.",
    "Read [Why we seperate the logs](https://example.com/why-we-seperate-the-logs) first.",
  ],
};
