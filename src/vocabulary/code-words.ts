import type { NumberList } from "../text/number-list.js";
import { MAX_WORD_LENGTH } from "../text/tokeniser.js";

const [HASH, SLASH, STAR, DASH] = [35, 47, 42, 45];
/** A comment in code, or a link's fragment, is prose at one remove: its typos prove nothing. */
const ECHOES_PROSE = /(?<!\S)(?:\/\/[/!]?|#{1,6}|--|\/?\*{1,3}) .*|#[\w-]+/y;

const isLower = (unit: number): boolean => unit >= 97 && unit <= 122;
const isUpper = (unit: number): boolean => unit >= 65 && unit <= 90;

/**
 * Adds to `found` the start and end of each part of an identifier, path or address between two offsets: each run of
 * three letters or more. `units` are the text's.
 */
export function findCodeWords(text: string, units: Uint16Array, from: number, to: number, found: NumberList): void {
  // Between two words of prose, a mark other than a fragment's is only markup.
  const isAllCode = to - from === text.length;
  for (let at = from; at < to; ) {
    const start = at;
    const unit = units[at++] as number;
    if (isLower(unit) || (isUpper(unit) && isLower(units[at] as number))) {
      while (at < to && isLower(units[at] as number)) at++;
    } else if (isUpper(unit)) {
      // The last capital of "HTTPServer" begins the next word.
      while (at < to && isUpper(units[at] as number) && !isLower(units[at + 1] as number)) at++;
    } else {
      const mayOpenComment =
        isAllCode &&
        (unit === SLASH || unit === STAR || unit === DASH) &&
        (start === 0 || (units[start - 1] as number) <= 32);
      if (unit !== HASH && !mayOpenComment) continue;
      ECHOES_PROSE.lastIndex = start;
      if (ECHOES_PROSE.test(text)) at = ECHOES_PROSE.lastIndex;
      continue;
    }
    if (at - start < 3 || at - start > MAX_WORD_LENGTH) continue;
    found.push(start);
    found.push(at);
  }
}
