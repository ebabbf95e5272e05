// Plain text has no rules, only habits. Where those leave a doubt, a line is code.

import type { Role } from "../../text/passage.js";
import type { Excerpt, Fit } from "../excerpt.js";
import type { Block } from "../format.js";
import { Lines } from "../lines.js";
import { fitUnderlines } from "../underline.js";
import { announcesCode, isCodeLine } from "../unmarked-code.js";
import { widthOf } from "../width.js";
import { PLAIN_SYNTAX } from "./syntax.js";

const RULE = /^(?:={3,}|-{3,}|~{3,}|\*{3,}|\^{3,}|#{3,}|\+{3,}|_{3,}|\.{4,})$/;
const BULLET = /^(?:[-*+•]|o(?= +[A-Z])|\(?(?:\d{1,3}(?:\.\d{1,3}){0,3}|[a-z])[.)]|\[(?:\d{1,3}|[ xX])\])[ \t]+/;
const MARKED_TITLE = /^(?:#{1,6}|={1,6})[ \t]+(?=[A-Z\d])/;
const FENCE = /^(?:```|~~~+ ?\w|\{\{\{|<(?:pre|code)>|@(?:code|example|verbatim)|-+ ?(?:8<|>8|cut here|snip\b))/i;
const CLOSING_FENCE = /^(?:```|~~~|\}\}\}|@end)|<\/(?:pre|code)>$|^-+ ?(?:8<|>8|cut here|snip|end)/i;
/** A gap that lines up columns, or a box's side. Two spaces after a sentence are neither. */
const COLUMNS = /[^\s.!?:] {3}|\S {4}|\S ?\t|^[|│+].*[|│+]$|\s[|│]\s.*\s[|│]\s|\.{5}/;
/** As of an inline directive. */
const COMMENT = /^(?:#|\/\/|;|%|<!--|\.\. )/;
const SENTENCE = /^[("'*_`]?[A-Z][\s\S]*[a-z)"'`][.!?:][)"']?$/;

class Reader extends Lines {
  readonly blocks: Block[] = [];
  /** The column of the last prose, and that prose's last line. */
  private margin = this.leastIndent(0, this.length);
  private lead = "";

  constructor(private readonly excerpt: Excerpt) {
    super(excerpt.text);
    for (let at = this.nextFilled(0, this.length); at < this.length; )
      at = this.nextFilled(this.title(at) ?? this.delimited(at) ?? this.paragraph(at), this.length);
  }

  /** Each of these gives the line at which to go on. */
  private add(role: Role, from: number, to: number, fit?: Fit): number {
    const range = this.rangeOf(from, to);
    if (range) this.blocks.push({ role, syntax: PLAIN_SYNTAX, excerpt: this.excerpt, ...range, fit });
    return to;
  }

  private isRule(number: number): boolean {
    return RULE.test(this.textOf(number));
  }

  private title(at: number): number | undefined {
    const hasOverline = this.isRule(at) && this.textOf(at) === this.textOf(at + 2);
    const number = hasOverline ? at + 1 : at;
    const [title, under, words] = [this.at(number), this.at(number + 1), this.textOf(number)];
    if (FENCE.test(words) || !this.isRule(number + 1) || this.isBlank(number) || this.isRule(number)) return undefined;
    const slack = under.indent + under.end - under.start - title.indent - widthOf(words);
    // A short line of marks after a colon, or around a longer line, sets off a listing.
    if (slack < -3 && (hasOverline || words.endsWith(":"))) return undefined;
    const isCode = isCodeLine(words) || COLUMNS.test(words) || (hasOverline && this.lead.endsWith(":"));
    const fit = fitUnderlines(this.text, title, hasOverline ? [this.at(at), under] : [under], slack);
    [this.margin, this.lead] = [Math.min(title.indent, under.indent), ""];
    return this.add(isCode ? "code" : "heading", number, number + 1, fit) + 1;
  }

  /** A fenced block, or one between two rules that cling to it. */
  private delimited(at: number): number | undefined {
    const line = this.textOf(at);
    if (FENCE.test(line)) {
      const from = line.includes("</") ? at : at + 1;
      const closer = this.find(from, this.length, (number) => CLOSING_FENCE.test(this.textOf(number)));
      return this.add("code", at, Math.min(closer + 1, this.length));
    }
    if (!RULE.test(line)) return undefined;
    const closer = this.find(at + 1, this.length, (number) => this.isRule(number));
    const clings = !this.isBlank(at + 1) && (this.lead.endsWith(":") || line.length <= 4);
    return clings && this.textOf(closer) === line ? this.add("code", at, closer + 1) : at + 1;
  }

  /** All that is indented, up to a list that starts further left than it did. */
  private listing(at: number): number {
    const startsList = (number: number): boolean =>
      this.isBlank(number - 1) && this.at(number).indent < this.at(at).indent && BULLET.test(this.textOf(number));
    const ends = (number: number): boolean =>
      startsList(number) || (!this.isBlank(number) && this.at(number).indent <= this.margin);
    return this.add("code", at, this.find(at + 1, this.length, ends));
  }

  private paragraph(at: number): number {
    const [first, { indent }] = [this.textOf(at), this.at(at)];
    const titleMark = this.isBlank(at + 1) && indent === 0 ? MARKED_TITLE.exec(first)?.[0] : undefined;
    const marker = titleMark ?? BULLET.exec(first)?.[0] ?? "";
    if (!marker && indent > this.margin && announcesCode(this.lead)) return this.listing(at);
    this.strip(at, marker.length);
    const [words, column] = [this.textOf(at), this.at(at).indent];
    if (COMMENT.test(words) || COLUMNS.test(words)) return this.add("code", at, at + 1);
    // What follows a command is its output.
    if (isCodeLine(words)) return this.add("code", at, marker ? at + 1 : this.nextBlank(at, this.length));
    const end = this.find(at + 1, this.length, (number) => this.endsParagraph(number, column));
    const source = this.text.slice(this.at(at).start, this.at(end - 1).end);
    const isSetOff = !marker && indent > this.margin && this.at(end - 1).indent > this.margin;
    const isLong = end - at > 1 && /[a-z]{2}[.,] /.test(source);
    if (isSetOff && !SENTENCE.test(source) && !isLong) return this.add("code", at, end);
    [this.margin, this.lead] = [end - at > 1 ? this.at(end - 1).indent : column, this.textOf(end - 1)];
    return this.add(titleMark ? "heading" : "paragraph", at, end);
  }

  private endsParagraph(number: number, column: number): boolean {
    const line = this.textOf(number);
    if (this.at(number).indent > column)
      return (
        line === "" ||
        /[:.]$/.test(this.textOf(number - 1)) ||
        this.at(number).indent > column + 3 ||
        this.startsBlock(line)
      );
    return this.startsBlock(line) || (this.isRule(number + 1) && !line.endsWith(":"));
  }

  private startsBlock(line: string): boolean {
    return [RULE, BULLET, FENCE, COMMENT, COLUMNS].some((pattern) => pattern.test(line)) || isCodeLine(line);
  }
}

export function plainBlocks(excerpt: Excerpt): Block[] {
  return new Reader(excerpt).blocks;
}
