import { BOUNDARY, MARKUP, maskInline, OPAQUE } from "./inline.js";

/** What stands between a token and the one before. */
export const GAPS = ["space", "markup", "hyphen", "slash", "pause", "start"] as const;
export type Gap = (typeof GAPS)[number];

/** A token without its place. */
export interface Word {
  /** A `word` is prose in lower case or with one capital. A `literal` is any other visible thing. */
  kind: "word" | "literal";
  /** Lower-case, with a plain apostrophe. Empty if the token is more than letters. */
  key: string;
  isCapitalised: boolean;
  gap: Gap;
}

export interface Token extends Word {
  start: number;
  end: number;
}

export const MAX_WORD_LENGTH = 40;

const SEPARATORS = String.raw`\s|${BOUNDARY}\u2012-\u2015\u2022\u2026\u2190-\u2bff\u3000-\u303f\ufe0f\uff00-\uff20\ud83c-\ud83e\udc00-\udfff`;
const CHUNK = new RegExp(`[^${SEPARATORS}]+`, "y");
const LEAD = new RegExp(`[("'*_[“‘„«‹¿¡${MARKUP}]*`, "y");
const TRAIL = `.,;:!?)"'*_]”’»›®™©\\${MARKUP}`;
const LETTERS = /^[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)?$/u;
const JOINED = new RegExp(
  String.raw`^[\p{L}\p{N}${OPAQUE}][\p{L}\p{M}\p{N}'’${OPAQUE}]*(?:(?:-{1,3}|[/,;]|\.{3})[\p{L}\p{M}\p{N}'’${OPAQUE}]+){1,20}$`,
  "u",
);
const POSSESSIVE = /^(?!(?:it|he|she|that|there|here|what|who|where|let)['’])\p{L}+['’]s$/iu;
const JOINT = /(-{1,3}|[/,;]|\.{3})/;
const ONLY_MARKUP = new RegExp(`^[*_${MARKUP}]+$`);
const ABBREVIATION = /^(?:e\.g|i\.e|etc|vs|cf|eg|ie|mr|mrs|ms|dr|st)$/i;
const STRENGTH: Record<Gap, number> = { space: 0, hyphen: 0, slash: 0, markup: 1, pause: 2, start: 3 };

class Tokeniser {
  readonly tokens: Token[] = [];
  private gap: Gap = "start";
  private readonly openEmphasis = new Set<string>();

  constructor(private readonly text: string) {}

  run(): Token[] {
    const { text } = this;
    for (let at = 0; at < text.length; ) {
      const first = text.charCodeAt(at);
      if (first === 32 || first === 10 || first === 13 || first === 9) {
        at++;
        continue;
      }
      const isCapitalised = first >= 65 && first <= 90;
      let end = isCapitalised ? at + 1 : at;
      let next = text.charCodeAt(end);
      while (next >= 97 && next <= 122) next = text.charCodeAt(++end);
      // Most of any text is a plain word and a space.
      if ((next === 32 || next === 10) && end - at <= MAX_WORD_LENGTH) {
        const word = text.slice(at, end);
        this.push("word", at, end, isCapitalised ? word.toLowerCase() : word, isCapitalised);
        at = end + 1;
      } else at = this.chunk(at);
    }
    return this.tokens;
  }

  private push(kind: Token["kind"], start: number, end: number, key: string, isCapitalised: boolean): void {
    this.tokens.push({ kind, start, end, key, isCapitalised, gap: this.gap });
    this.gap = "space";
  }

  private widen(gap: Gap): void {
    if (STRENGTH[gap] > STRENGTH[this.gap]) this.gap = gap;
  }

  /** Reads up to the next white space: punctuation, then a word or something else, then punctuation. */
  private chunk(from: number): number {
    const { text } = this;
    CHUNK.lastIndex = LEAD.lastIndex = from;
    if (!CHUNK.test(text)) {
      this.widen(text[from] === "|" || text[from] === BOUNDARY ? "start" : "pause");
      return from + 1;
    }
    const to = CHUNK.lastIndex;
    LEAD.test(text);
    const start = LEAD.lastIndex;
    let end = to;
    while (end > start && TRAIL.includes(text.charAt(end - 1))) end--;
    const core = text.slice(start, end);
    const trail = text.slice(end, to);
    const isEmphasisPaired = this.pairEmphasis(text.slice(from, start), trail, to);
    if (start > from) this.widen(ONLY_MARKUP.test(text.slice(from, start)) ? "markup" : "pause");
    if (/^[-#>=+~:/]*$/.test(core)) this.widen(core === "" ? "markup" : "pause");
    else if (!isEmphasisPaired) this.push("literal", start, end, "", false);
    else this.core(core.endsWith("(s") ? core.slice(0, -2) : core, start);
    if (trail) this.widen(this.gapAfter(core, trail));
    return to;
  }

  private gapAfter(core: string, trail: string): Gap {
    if (/[.!?:]/.test(trail) && !ABBREVIATION.test(core)) return "start";
    return ONLY_MARKUP.test(trail) ? "markup" : "pause";
  }

  /** An underscore or star with no partner belongs to a name, as in `_private` or `*args`. */
  private pairEmphasis(lead: string, trail: string, to: number): boolean {
    let isPaired = true;
    for (const mark of "_*") {
      if (lead.includes(mark)) {
        if (trail.includes(mark) || this.text.includes(mark, to)) this.openEmphasis.add(mark);
        else isPaired = false;
      } else if (mark === "_" && trail.includes(mark) && !this.openEmphasis.has(mark)) isPaired = false;
    }
    return isPaired;
  }

  private core(core: string, start: number): void {
    const isPath = core.indexOf("/") !== core.lastIndexOf("/");
    if (isPath || !JOINT.test(core) || core.length > 200 || !JOINED.test(core)) {
      this.part(core, start);
      return;
    }
    let at = start;
    for (const [index, part] of core.split(JOINT).entries()) {
      if (index % 2 === 0) this.part(part, at);
      else this.gap = part === "-" ? "hyphen" : part === "/" ? "slash" : "pause";
      at += part.length;
    }
  }

  private part(part: string, start: number): void {
    if (POSSESSIVE.test(part)) {
      this.part(part.slice(0, -2), start);
      this.gap = "pause";
      return;
    }
    const end = start + part.length;
    if (part.length > MAX_WORD_LENGTH || !LETTERS.test(part)) {
      this.push("literal", start, end, "", false);
      return;
    }
    const lower = part.toLowerCase();
    const isPlain = lower.length === part.length && lower.slice(1) === part.slice(1);
    const key = lower.length === part.length ? lower.replace("’", "'") : "";
    this.push(isPlain ? "word" : "literal", start, end, key, lower !== part);
  }
}

/** A block's words and other visible things, in order, with offsets into its source. */
export function tokenise(source: string): Token[] {
  return new Tokeniser(maskInline(source)).run();
}
