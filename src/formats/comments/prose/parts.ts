import type { Range } from "../../../text/splice.js";
import { LISTS_EXCEPTIONS } from "../../unmarked-code.js";
import type { Language } from "../languages.js";
import { isCodeLine, isEnglish, isUnquotedCode } from "./code-line.js";
import { isDirective } from "./directives.js";
import { licenceIn } from "./notices.js";
import { DECLARATION, tagOf, termLength } from "./tags.js";
import {
  deeperThan,
  type Line,
  noMore,
  restOfStatement,
  restOfTag,
  untilBlank,
  type Verbatim,
  verbatimFrom,
} from "./verbatim.js";

/** A paragraph of a comment, or lines of code in it. */
export interface Part extends Range {
  isCode: boolean;
}

export interface Style {
  language: Language;
  isDoc: boolean;
  /** Whether a markup's own reader will tell what is indented as code. */
  hasMarkup: boolean;
}

/** What is longer is data. */
const LONGEST_LINE = 1000;
const TAB = "    ";
const RULE = /^[-=*#~_/^+]{3,}$|^[*#/]+$/;
const BULLET = /^(?:[-*+•]|\(?(?:\d{1,2}|[a-z])[.)])\s+/;
const SHOWS = /(?:examples?|e\.g\.|usage|outputs?|prints?|displays?|shows?|messages?|like(?: this| so)?|:)\W?:$/i;
const SECTION = /^(?:\w+ )?(?:Arg|Argument|Parameter|Attribute|Return|Yield|Raise|Note|Warning|Warn|Todo|Tip)s?:$/i;

const RAISED = /^[\w.]{1,100}: +/;

/** Whether a line leaves a span of code or a quotation open, or closes one. */
function togglesSpan(text: string): boolean {
  return text.includes("`") && (text.replace(/`[^`\s]+'/g, "").match(/`+/g)?.length ?? 0) % 2 === 1;
}

class PartFinder {
  readonly parts: Part[] = [];
  /** The part that the next line may join. */
  private open: Part | undefined;
  private verbatim: Verbatim | undefined;
  /** The last line of prose. Its indent is that of its text. */
  private above: Line | undefined;
  private isInSpan = false;
  /** The indent of the title, in a section that lists exceptions. */
  private raises = Number.POSITIVE_INFINITY;

  constructor(private readonly style: Style) {}

  read(line: Line, start: number): void {
    const { text } = line;
    const range = { start, end: start + text.length };
    if (this.verbatim?.(line)) {
      if (text !== "") this.add(range, true);
      return;
    }
    this.verbatim = text.length > LONGEST_LINE ? untilBlank : verbatimFrom(line, this.style.language.name);
    if (this.verbatim) this.add(range, true);
    else if (text === "" || RULE.test(text)) [this.open, this.isInSpan] = [undefined, false];
    else {
      if (this.isInSpan) this.add(range, this.open?.isCode ?? true);
      else this.readText(line, range);
      if (togglesSpan(text) || (this.isInSpan ? /^[^{`]*\}/ : /\{@[^}]*$/).test(text)) this.isInSpan = !this.isInSpan;
    }
  }

  private readText(line: Line, range: Range): void {
    const { text, indent } = line;
    const tag = text.startsWith("@") && isDirective(text) ? undefined : tagOf(text, this.style.language.name);
    if (indent <= this.raises) this.raises = LISTS_EXCEPTIONS.test(text) ? indent : Number.POSITIVE_INFINITY;
    const bullet = (BULLET.exec(text) ?? (indent > this.raises ? RAISED.exec(text) : null))?.[0].length ?? 0;
    this.verbatim = tag ? restOfTag(text, tag) : this.codeFrom(line, bullet);
    if (this.verbatim) {
      this.add(range, true);
      return;
    }
    const start = range.start + (tag?.textStart ?? (termLength(text) || bullet));
    if (start > range.start) this.open = undefined;
    if (start < range.end) this.add({ start, end: range.end }, false);
    this.above = { text, indent: indent + bullet };
  }

  /** Undefined if the line is prose. */
  private codeFrom(line: Line, bullet: number): Verbatim | undefined {
    const { text } = line;
    const { language, isDoc } = this.style;
    if (isDirective(text) || (language.name === "python" && DECLARATION.test(text))) {
      // What is indented below it describes it.
      this.above = undefined;
      return noMore;
    }
    const example = bullet === 0 ? this.exampleFrom(line) : undefined;
    if (example || !(isUnquotedCode(text, language.name) || isCodeLine(text.slice(bullet), isDoc))) return example;
    const isMidSentence = this.open?.isCode === false && /[a-z,]$/.test(this.above?.text ?? "");
    return isMidSentence && !/[{(:|]$/.test(text) ? noMore : restOfStatement(line, language.name);
  }

  private exampleFrom({ text, indent }: Line): Verbatim | undefined {
    const { above, open, style } = this;
    if (!above || indent < above.indent + 2 || SECTION.test(above.text)) return undefined;
    if (SHOWS.test(above.text) && !above.text.startsWith(".. ")) return deeperThan(indent - 1);
    const isHanging = open?.isCode === false && !above.text.endsWith(":");
    if (style.hasMarkup || above.text.startsWith("@") || isHanging) return undefined;
    if (style.language.indentsCode) return deeperThan(indent - 1);
    return isEnglish(text) ? undefined : (next) => next.text !== "" && next.indent >= indent;
  }

  private add({ start, end }: Range, isCode: boolean): void {
    if (this.open?.isCode === isCode) this.open.end = end;
    else {
      this.open = { start, end, isCode };
      this.parts.push(this.open);
    }
  }
}

/** The paragraphs and the code of a comment's text, in which each line ends in a line feed. A licence is neither. */
export function partsOf(text: string, style: Style): Part[] {
  const [finder, licence] = [new PartFinder(style), licenceIn(text)];
  for (let at = 0; at < text.length; ) {
    const lineEnd = text.indexOf("\n", at);
    const whole = licence && licence.start <= at && at < licence.end ? "" : text.slice(at, lineEnd).trimEnd();
    const line = whole.trimStart();
    const lead = whole.length - line.length;
    finder.read({ text: line, indent: lead && whole.slice(0, lead).replaceAll("\t", TAB).length }, at + lead);
    at = lineEnd + 1;
  }
  return finder.parts;
}
