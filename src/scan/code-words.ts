import { MAX_WORD_LENGTH } from "../markdown/tokeniser.js";

const [HASH, SLASH, STAR, DASH] = [35, 47, 42, 45];
/** A comment in code, or a link's fragment, is prose at one remove: its typos prove nothing. */
const ECHOES_PROSE = /(?<!\S)(?:\/\/[/!]?|#{1,6}|--|\/?\*{1,3}) .*|#[\w-]+/y;

/** Reports the parts of identifiers, paths and addresses between two offsets: runs of three letters or more. */
export function readCodeWords(
  text: string,
  from: number,
  to: number,
  onWord: (start: number, end: number) => void,
): void {
  for (let at = from; at < to; ) {
    const start = at;
    let code = text.charCodeAt(at++);
    const isCapital = code >= 65 && code <= 90;
    if (!isCapital && (code < 97 || code > 122)) {
      if (code !== HASH && code !== SLASH && code !== STAR && code !== DASH) continue;
      ECHOES_PROSE.lastIndex = start;
      // Between two words of prose, a mark is only Markdown's own.
      if ((to - from === text.length || code === HASH) && ECHOES_PROSE.test(text)) at = ECHOES_PROSE.lastIndex;
      continue;
    }
    for (; at < to; at++) {
      code = text.charCodeAt(at);
      if (code < 97 || code > 122) break;
    }
    if (isCapital && at === start + 1) {
      while (at < to && code >= 65 && code <= 90) code = ++at < to ? text.charCodeAt(at) : 0;
      // The last capital of "HTTPServer" begins the next word.
      if (code >= 97 && code <= 122) at--;
    }
    if (at - start > 2 && at - start <= MAX_WORD_LENGTH) onWord(start, at);
  }
}
