import { Filler, Mask } from "../../text/fillers.js";
import { LETTER } from "../../text/letters.js";

const ALPHANUMERIC = `[${LETTER}\\d]`;
/** What may stand before inline markup, and after it. */
const BEFORE = `(?<![^\\s\\-:/'"<([{\\u0080-\\uffff])(?<!${ALPHANUMERIC})`;
const AFTER = `(?![^\\s\\-.,:;!?\\\\/'")\\]}>\\u0080-\\uffff])(?!${ALPHANUMERIC})`;
const ROLE = ":[a-zA-Z][\\w.:+-]{0,80}:";

const TRIGGER = new RegExp(`[\`|\\\\{$]|://|_${AFTER}`, "g");
const OPENS_LITERAL = new RegExp(`${BEFORE}\`\`(?=\\S)`, "y");
const OPENS_TEXT = new RegExp(`(?:(?<=(${ROLE}|_))|${BEFORE})\`(?=[^\\s\`])`, "y");
const CLOSES_LITERAL = new RegExp(`(?<=\\S)\`\`${AFTER}`, "g");
const CLOSES_TEXT = new RegExp(`(?<=\\S)(?<![^\\\\]\\\\)\`(__?|${ROLE})?${AFTER}`, "g");
const TICKS = /`+/y;
/** Each looks back from the last character of what it finds. */
const REFERENCE = new RegExp(`(?<=(${ALPHANUMERIC}(?:[-_.:+]?${ALPHANUMERIC}){0,100}_?))_`, "y");
const NOTE_REFERENCE = /(?<=(\[[\w#*.:+-]{1,80}\]))_/y;
const SCHEME = /(?<=([a-zA-Z][\w+.-]{0,30})):\/\/(?:[^\s<>`]*[^\s<>`.,;:!?)"'*])?/y;
/** A substitution, a template's tag, a formula, or an escaped mark. */
const OPAQUE =
  /\|[^\s|](?:[^|`]{0,200}[^\s|`])?\|_{0,2}|\{[{%][^{}`]{0,300}[}%]\}|\$[^\s$`][^$`\n]{0,200}(?<!\s)\$(?!\w)|\\[^\w\s]/y;
/** Roles whose own title is prose. That of `:class:` and its kin is a name. */
const TITLED_ROLE = /:(?:ref|doc|term|numref|any|download|pep|rfc):$/;

/** A name that a text gives to a link, or by which it refers to one. */
export interface Name {
  start: number;
  end: number;
  kind: "definition" | "reference" | "label";
}

/** Hides all in a passage that is not prose, but for emphasis, and notes the names in it. */
export class InlineMask extends Mask {
  readonly names: Name[] = [];

  constructor(source: string) {
    super(source);
    for (let next = 0; this.match(TRIGGER, next); ) {
      const found = TRIGGER.lastIndex - (source[TRIGGER.lastIndex - 1] === "/" ? 3 : 1);
      next = Math.max(found + 1, this.maskAt(found));
    }
  }

  private match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.source);
  }

  /** Each of these gives the offset at which to go on. */
  private maskAt(at: number): number {
    const mark = this.source[at];
    if (mark === "`") return this.backtick(at);
    if (mark === "_") return this.underscore(at);
    if (mark === "\\" && /\s/.test(this.source.charAt(at + 1))) return this.hide(at, at + 2, Filler.markup);
    const found = this.match(mark === ":" ? SCHEME : OPAQUE, at);
    return found ? this.hide(at - (found[1]?.length ?? 0), at + found[0].length) : at;
  }

  private underscore(at: number): number {
    const note = this.match(NOTE_REFERENCE, at)?.[1];
    if (note) return this.hide(at - note.length, at + 1, Filler.markup);
    const name = this.match(REFERENCE, at)?.[1];
    if (!name) return at;
    if (!name.endsWith("_")) this.names.push({ start: at - name.length, end: at, kind: "reference" });
    return this.hide(at - name.length, at + 1);
  }

  private opens(at: number): boolean {
    return this.match(OPENS_LITERAL, at) !== null || this.match(OPENS_TEXT, at) !== null;
  }

  /** Whoever left a backtick open, or set it where it opens nothing, meant what follows as code. */
  private backtick(at: number): number {
    const { source } = this;
    if (this.match(OPENS_LITERAL, at))
      return this.hide(at, this.match(CLOSES_LITERAL, at + 3) ? CLOSES_LITERAL.lastIndex : source.length);
    const opener = this.match(OPENS_TEXT, at);
    if (opener) {
      const closer = this.match(CLOSES_TEXT, at + 2);
      return closer ? this.interpreted(opener[1] ?? "", at + 1, closer) : this.hide(at, source.length);
    }
    const pastTicks = (from: number): number => from + (this.match(TICKS, from)?.[0].length ?? 0);
    const next = source.indexOf("`", pastTicks(at));
    return this.hide(at, next < 0 ? source.length : this.opens(next) ? next : pastTicks(next));
  }

  /** Text between single backticks, from `start`: a role's, a link's or a target's. */
  private interpreted(prefix: string, start: number, { 0: closer, 1: suffix = "", index }: RegExpExecArray): number {
    const [from, to] = [start - 1 - prefix.length, index + closer.length];
    const inner = this.source.slice(start, index);
    const bracket = inner.endsWith(">") ? inner.lastIndexOf("<") : -1;
    const [words, target] =
      bracket < 0 ? [inner, ""] : [inner.slice(0, bracket).trimEnd(), inner.slice(bracket + 1, -1)];
    const [end, targetStart] = [start + words.length, start + bracket + 1];
    const isLink = prefix === "" && suffix.startsWith("_");
    const isTitled = TITLED_ROLE.test(prefix || suffix);
    if (isTitled) this.names.push({ start: targetStart, end: target ? index - 1 : index, kind: "label" });
    if (isLink && target.endsWith("_")) this.names.push({ start: targetStart, end: index - 2, kind: "reference" });
    if (suffix === "_") this.names.push({ start, end, kind: target ? "definition" : "reference" });
    const isProse = target ? isLink || isTitled : suffix === "__";
    const namesTarget = !/\s/.test(words) && target.toLowerCase().includes(words.toLowerCase());
    if (!isProse || namesTarget || /[`\\|]|:\/\//.test(words)) return this.hide(from, to);
    this.hide(from, start, Filler.linkStart);
    return this.hide(end, to, Filler.linkEnd);
  }
}
