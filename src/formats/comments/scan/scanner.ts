import type { Range } from "../../../text/splice.js";
import { MAX_NESTING, Unread } from "../../format.js";

export interface Comment extends Range {
  kind: "line" | "block" | "docstring";
}

/** One kind of comment or literal. */
export interface Rule {
  /** It has no flag and no capturing group. A test of what precedes comes last, which keeps the search quick. */
  opener: RegExp;
  /** Gives where code goes on. `from` is the end of the opener. */
  read(scanner: Scanner, start: number, from: number): number;
}

const patterns = new WeakMap<readonly Rule[], { outer: RegExp; inner: RegExp }>();

function patternsOf(rules: readonly Rule[]): { outer: RegExp; inner: RegExp } {
  const known = patterns.get(rules);
  if (known) return known;
  const source = rules.map(({ opener }) => `(${opener.source})`).join("|");
  const made = { outer: new RegExp(source, "gm"), inner: new RegExp(`${source}|[(){}]`, "gm") };
  patterns.set(rules, made);
  return made;
}

const LOOK_BACK = 12;

/** Parts a source into comments, strings and code. It is quick and may be wrong: a real grammar checks each change. */
export class Scanner {
  readonly comments: Comment[] = [];
  /** Without their quotes. */
  readonly strings: Range[] = [];
  readonly code: Range[] = [];
  /** The bodies of here-documents that have been opened, but not yet reached. */
  ahead: Range | undefined;
  private depth = 0;

  constructor(
    readonly text: string,
    private readonly rules: readonly Rule[],
  ) {}

  /** Reads code to the end, or past the `closer` of a bracket that is open at `from`. */
  readCode(from: number, closer?: ")" | "}"): number {
    if (++this.depth > MAX_NESTING) throw new Unread("too-deeply-nested");
    const { text, rules } = this;
    const pattern = patternsOf(rules)[closer ? "inner" : "outer"];
    let [at, open] = [from, 1];
    while (at < text.length && open > 0) {
      pattern.lastIndex = at;
      const found = pattern.exec(text);
      const start = found?.index ?? text.length;
      const body = this.ahead && this.ahead.start <= start ? this.ahead : undefined;
      const end = body?.start ?? start;
      if (end > at) this.code.push({ start: at, end });
      if (body) {
        [at, this.ahead] = [Math.max(at, body.end), undefined];
        continue;
      }
      if (!found) at = start;
      else {
        let group = 1;
        while (group <= rules.length && found[group] === undefined) group++;
        const opened = start + found[0].length;
        at = Math.max(opened, rules[group - 1]?.read(this, start, opened) ?? 0);
        if (group > rules.length) open += found[0] === closer ? -1 : found[0] === (closer === ")" ? "(" : "{") ? 1 : 0;
      }
    }
    this.depth--;
    return at;
  }

  /** Where the last thing before an offset ends, other than spaces and comments. */
  previousEnd(offset: number): number {
    let at = offset;
    for (let index = this.comments.length - 1; ; index--) {
      while (at > 0 && this.text.charCodeAt(at - 1) <= 32) at--;
      const comment = this.comments[index];
      if (!comment || comment.end < at || comment.kind === "docstring") return at;
      at = comment.start;
    }
  }

  /** Whether the code before an offset ends as a pattern says. */
  follows(pattern: RegExp, offset: number): boolean {
    const end = this.previousEnd(offset);
    return pattern.test(this.text.slice(Math.max(0, end - LOOK_BACK), end));
  }

  /** Past the next `closer`, or the end of the text. */
  past(closer: string, from: number): number {
    const found = this.text.indexOf(closer, from);
    return found < 0 ? this.text.length : found + closer.length;
  }

  /** Before its line break. */
  lineEnd(from: number): number {
    const found = this.text.indexOf("\n", from);
    return found < 0 ? this.text.length : this.text[found - 1] === "\r" ? found - 1 : found;
  }

  /** The next match of a global pattern, or the match of a sticky one. */
  match(pattern: RegExp, from: number): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.text);
  }

  /** These give `end`. */
  comment(kind: Comment["kind"], start: number, end: number): number {
    this.comments.push({ kind, start, end });
    return end;
  }

  string(start: number, end: number): number {
    this.strings.push({ start, end });
    return end;
  }
}

export function scanned(text: string, rules: readonly Rule[]): Scanner {
  const scanner = new Scanner(text, rules);
  scanner.readCode(0);
  return scanner;
}
