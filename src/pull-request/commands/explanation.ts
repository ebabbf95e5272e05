import { keyOf } from "../../text/tokens.js";
import type { Term } from "./commands.js";
import { isEnglish, isSmallWord } from "./words.js";

const LONGEST_PHRASE = 8;
const CONNECTOR = /^(?:and|or|also|plus|too)$/i;
/** After one of these, the word before was surely the thing named. */
const OPENER = /^(?:because|since|as|is|was|it['’]?s|here|please|pls|thanks|thx|cause|cos|coz|bc)$/i;

/** Whether a word or phrase stands for a fix, or for something stored. */
type IsKnown = (name: string) => boolean;

/** The terms from this one up to the next comma or quote. */
function itemAt(terms: readonly Term[], at: number): string[] {
  const end = terms.findIndex(({ endsItem }, each) => each >= at && (endsItem || terms[each + 1]?.isQuoted));
  return terms.slice(at, end + 1).map(({ text }) => text);
}

/** How many words make one name, such as `the the` or `more then five`. */
function phraseLength(item: readonly string[], isKnown: IsKnown): number {
  for (let length = Math.min(item.length, LONGEST_PHRASE); length > 1; length--) {
    if (isKnown(item.slice(0, length).join(" "))) return length;
  }
  const [first = "", second = ""] = item;
  return isSmallWord(first) && keyOf(first) === keyOf(second) ? 2 : 1;
}

function startsExplanation(
  [word = "", ...after]: readonly string[],
  named: readonly string[],
  isKnown: IsKnown,
): boolean {
  const [next] = after;
  const isSetOff = next === undefined || OPENER.test(next);
  if (isSmallWord(word) || OPENER.test(word)) {
    if (!isKnown(word)) return named.length > 0 || next !== undefined || !isSmallWord(word);
    // "this is" and "it is" start a sentence, whatever else those words may stand for.
    return /^(?:is|was)$/i.test(next ?? "") || !(isSetOff || after.every(isKnown));
  }
  if (isKnown(word) || !isEnglish(word) || next === undefined) return false;
  if (named.length === 0 && isSetOff) return false;
  if (after.some((each) => isSmallWord(each) && !CONNECTOR.test(each))) return true;
  return named.some(isKnown) && isEnglish(next) && !isKnown(next) && !CONNECTOR.test(next);
}

/**
 * Tells what a command names from the explanation that follows: `seperate` from `because it is a name`. A quoted term
 * is always a name. A bare one is, until the words begin to read as a sentence.
 */
export function splitExplanation(terms: readonly Term[], isKnown: IsKnown): { named: string[]; rest: Term[] } {
  const named: string[] = [];
  let at = 0;
  for (let term = terms[at]; term; term = terms[at]) {
    const item = term.isQuoted ? [term.text] : itemAt(terms, at);
    const length = phraseLength(item, isKnown);
    const isBareWord = length === 1 && !term.isQuoted;
    if (isBareWord && named.length > 0 && CONNECTOR.test(term.text) && !(item.length === 1 && isKnown(term.text))) {
      at++;
      continue;
    }
    if (isBareWord && startsExplanation(item, named, isKnown)) break;
    named.push(item.slice(0, length).join(" "));
    at += length;
  }
  return { named, rest: terms.slice(at) };
}
