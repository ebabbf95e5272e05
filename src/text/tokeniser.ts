import { chunkFrom, INVISIBLE, UNSPACED } from "./chunks.js";
import { CodeUnits } from "./code-units.js";
import { Filler } from "./fillers.js";
import { LETTER } from "./letters.js";
import { NumberList } from "./number-list.js";
import { endsInStrayApostrophe } from "./single-quotes.js";
import {
  ACCENTED,
  CAPITALISED,
  CODE_SPAN,
  EMPHASIS,
  HYPHEN,
  KEYED,
  LITERAL,
  MARK_SHIFT,
  Mark,
  NUMBER,
  PAUSE,
  SLASH,
  SPACE,
  START,
} from "./token-flags.js";

export const MAX_WORD_LENGTH = 40;

const LETTERS = new RegExp(`^(?![${UNSPACED}])[${LETTER}]+(?:['’][${LETTER}]+)?$`);
const PART = `[${LETTER}\\d'’${Filler.opaque}]+`;
const JOINED = new RegExp(`^(?!['’])${PART}(?:(?:-{1,3}|[/,;]|\\.{3})${PART}){1,20}$`);
const POSSESSIVE = /^(?!(?:it|he|she|that|there|here|what|who|where|let)['’])[^'’]+['’]s$/i;
const BEYOND_ASCII = /[^\0-\x7f]/;
const JOINT = /(-{1,3}|[/,;]|\.{3})/;
const ONLY_MARKUP = new RegExp(`^[*_${INVISIBLE}]+$`);
const ONLY_SIGNS = /^[-#>=+~:/]*$/;
const ABBREVIATION = /^(?:e\.g|i\.e|etc|vs|cf|eg|ie|mr|mrs|ms|dr|st)$/i;
const [COMMA, FULL_STOP, COLON, BAR, NO_BREAK_SPACE] = [44, 46, 58, 124, 160];

const OPAQUE_UNIT = Filler.opaque.charCodeAt(0);
const [BOUNDARY_UNIT, CELL_UNIT] = [Filler.boundary.charCodeAt(0), Filler.cell.charCodeAt(0)];

const MARKS = new Map<string, number>(
  Object.entries({ quote: `"'“”‘’„«»`, close: ")", open: "(", comma: ",", colon: ":", stop: ".!?" }).flatMap(
    ([name, signs]) => [...signs].map((sign) => [sign, Mark[name as keyof typeof Mark]] as const),
  ),
);

const found = new NumberList();
const masked = new CodeUnits();

class Tokeniser {
  private gap = START;
  private mark: number = Mark.none;

  constructor(private readonly text: string) {}

  run(): void {
    const { length } = this.text;
    const units = masked.of(this.text);
    for (let at = 0; at < length; ) {
      const first = units[at] as number;
      if (first === 32 || first === 10) {
        at++;
        continue;
      }
      const isCapitalised = first >= 65 && first <= 90;
      let end = isCapitalised ? at + 1 : at;
      let next = units[end] as number;
      if (first === OPAQUE_UNIT) while (next === OPAQUE_UNIT) next = units[++end] as number;
      else while (next >= 97 && next <= 122) next = units[++end] as number;
      // Most of any text is a plain word or a code span, then perhaps one mark of punctuation, then a space.
      const gap = next === COMMA ? PAUSE : (next === FULL_STOP || next === COLON) && end - at > 3 ? START : SPACE;
      const space = gap === SPACE ? next : units[end + 1];
      if (end > at && (space === 32 || space === 10) && (first === OPAQUE_UNIT || end - at <= MAX_WORD_LENGTH)) {
        this.push(at, end, first === OPAQUE_UNIT ? LITERAL | CODE_SPAN : isCapitalised ? KEYED | CAPITALISED : KEYED);
        this.gap = gap;
        if (gap !== SPACE) this.mark = next === COMMA ? Mark.comma : next === COLON ? Mark.colon : Mark.stop;
        at = end + 1;
      } else if (first === BAR || first === BOUNDARY_UNIT || first === CELL_UNIT) {
        this.gap = START;
        this.mark = Mark.stop;
        at++;
      } else at = first === 9 || first === 13 || first === NO_BREAK_SPACE ? at + 1 : this.chunk(at);
    }
  }

  private push(start: number, end: number, flags: number): void {
    found.push(start);
    found.push(end);
    found.push(flags | this.gap | (this.mark << MARK_SHIFT));
    this.gap = SPACE;
    this.mark = Mark.none;
  }

  private note(punctuation: string): void {
    for (let at = 0; at < punctuation.length; at++)
      this.mark = Math.max(this.mark, MARKS.get(punctuation.charAt(at)) ?? Mark.none);
  }

  private widen(gap: number): void {
    if (gap > this.gap) this.gap = gap;
  }

  private chunk(from: number): number {
    const { text } = this;
    const chunk = chunkFrom(text, from);
    if (!chunk) {
      this.widen(PAUSE);
      return from + 1;
    }
    const { start, end, to } = chunk;
    const lead = text.slice(from, start);
    const core = text.slice(start, end);
    // In `isnt'` the apostrophe came late, and the sentence runs on through it.
    const isLate = end < to && core.endsWith("nt") && endsInStrayApostrophe(text, start, end);
    const trail = text.slice(isLate ? end + 1 : end, to);
    // As in `_private` or `*args`.
    const isName = lead.includes("_") || lead.includes("*") || trail.includes("_");
    if (lead) this.widen(ONLY_MARKUP.test(lead) ? EMPHASIS : PAUSE);
    this.note(lead);
    if (ONLY_SIGNS.test(core)) this.widen(core === "" ? EMPHASIS : PAUSE);
    else if (isName) this.push(start, end, LITERAL);
    else this.core(core.endsWith("(s") ? core.slice(0, -2) : core, start);
    this.note(trail.includes(".") && ABBREVIATION.test(core) ? trail.replace(".", "") : trail);
    if (trail)
      this.widen(/[.!?:]/.test(trail) && !ABBREVIATION.test(core) ? START : ONLY_MARKUP.test(trail) ? EMPHASIS : PAUSE);
    return to;
  }

  private core(core: string, start: number): void {
    const isJoined =
      core.length <= 200 && JOINT.test(core) && core.indexOf("/") === core.lastIndexOf("/") && JOINED.test(core);
    if (!isJoined) {
      this.part(core, start);
      return;
    }
    const parts = core.split(JOINT);
    for (let index = 0, at = start; index < parts.length; index++) {
      const part = parts[index] as string;
      if (index % 2 === 0) this.part(part, at);
      else this.gap = part === "-" ? HYPHEN : part === "/" ? SLASH : PAUSE;
      at += part.length;
    }
  }

  private part(part: string, start: number): void {
    const end = start + part.length;
    if (part.length > MAX_WORD_LENGTH || !LETTERS.test(part))
      this.push(
        start,
        end,
        part.startsWith(Filler.opaque) ? LITERAL | CODE_SPAN : /^\d/.test(part) ? LITERAL | NUMBER : LITERAL,
      );
    else if (POSSESSIVE.test(part)) {
      this.part(part.slice(0, -2), start);
      this.gap = PAUSE;
      this.mark = Mark.possessive;
    } else {
      const lower = part.toLowerCase();
      const keyed = BEYOND_ASCII.test(part) ? KEYED | ACCENTED : KEYED;
      if (lower === part) this.push(start, end, keyed);
      else if (lower.length !== part.length) this.push(start, end, LITERAL);
      else this.push(start, end, keyed | CAPITALISED | (lower.slice(1) === part.slice(1) ? 0 : LITERAL));
    }
  }
}

/** A masked text's tokens as (start, end, flags) in turn. The list is reused by the next call. */
export function findTokens(text: string): NumberList {
  found.length = 0;
  new Tokeniser(text).run();
  return found;
}
