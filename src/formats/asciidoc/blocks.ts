// Finds the blocks as Asciidoctor does. Where it and an author may disagree on what is code, both are taken to be right.

import type { Role } from "../../text/passage.js";
import { MAX_NESTING, Unread } from "../format.js";
import { BlockAttributes } from "./attributes.js";
import * as is from "./block-syntax.js";
import { findLine, type Line, linesOf, partOf } from "./lines.js";
import { type Leaf, Outline } from "./outline.js";
import { tableCells } from "./table.js";

/** What holds a run of lines. A `document` is the file or a cell of blocks, and only it has sections. */
type Container = "document" | "block" | "header" | "cell";

const FRONT_MATTER = /^(?:---|\+\+\+)$/;
const endsParagraph = (line: string): boolean => line === "" || line === "+" || is.startsBlock(line);

/** Each method that reads takes the number of a line, and gives that of the next one to read. */
class BlockReader {
  private attributes: BlockAttributes | undefined;
  private isInList = false;
  /** Whether the next block belongs to the list, even after an empty line: as a term's text, or by a `+`. */
  private awaited: "text" | "block" | undefined;
  private hasBlocks = false;

  constructor(
    private readonly outline: Outline,
    private readonly lines: readonly Line[],
    private readonly container: Container,
    private readonly depth: number,
  ) {
    if (depth > MAX_NESTING) throw new Unread("too-deeply-nested");
  }

  run(): void {
    for (let at = this.depth === 0 ? this.frontMatter() : 0; at < this.lines.length; ) {
      const { text, start } = this.lines[at] as Line;
      if (text !== "" && this.text(at - 1) === "" && !this.awaited) {
        this.isInList &&= text === "+" || /^\s/.test(text) || is.startsItem(text);
        if (this.depth === 0 && !this.isInList && !this.attributes && at > 0) this.outline.freshStarts.push(start);
      }
      at = text === "" ? at + 1 : (this.metadata(at, text) ?? this.block(at, text));
    }
  }

  /** Set in a cell of plain text. */
  private get cellRole(): Role | undefined {
    return this.container === "cell" || this.container === "header" ? this.container : undefined;
  }

  private text(at: number): string {
    return this.lines[at]?.text ?? "";
  }

  /** Adds the lines from `from` up to `to`, less `skip` characters at the start. */
  private add(role: Role, from: number, to: number, skip = 0, more?: Partial<Leaf>): number {
    const [first, last] = [this.lines[from] as Line, this.lines[Math.min(to, this.lines.length) - 1] as Line];
    this.outline.add({ role, start: first.start + skip, end: last.end, ...more });
    return to;
  }

  private within(lines: readonly Line[], container: Container): void {
    new BlockReader(this.outline, lines, container, this.depth + 1).run();
  }

  private frontMatter(): number {
    const fence = this.text(0);
    const end = FRONT_MATTER.test(fence) ? findLine(this.lines, 1, (line) => line === fence) : this.lines.length;
    return end < this.lines.length && /^[\w-]+ ?[:=]/.test(this.text(1)) ? this.add("code", 0, end + 1) : 0;
  }

  /** A line that is no block itself. Undefined for any other. */
  private metadata(at: number, text: string): number | undefined {
    if (text === "+" && this.isInList) {
      this.awaited = "block";
      return at + 1;
    }
    if (is.ATTRIBUTE_LIST.test(text)) {
      this.attributes ??= new BlockAttributes();
      this.attributes.add(text);
      return this.add("code", at, at + 1);
    }
    if (!is.BLOCK_TITLE.test(text)) return this.aside(at, text);
    // In a cell of plain text, the dot belongs to the word.
    return this.cellRole ? undefined : this.add("label", at, at + 1, 1);
  }

  /** A comment, a conditional or an attribute entry, which may stand in the header too. */
  private aside(at: number, text: string): number | undefined {
    if (is.COMMENT_LINE.test(text) || is.CONDITIONAL.test(text)) return this.add("code", at, at + 1);
    if (/^\/{4,}$/.test(text)) return this.add("code", at, findLine(this.lines, at + 1, (line) => line === text) + 1);
    const entry = is.ATTRIBUTE_ENTRY.exec(text);
    if (!entry) return undefined;
    const end = findLine(this.lines, at, (line) => !is.CONTINUED_VALUE.test(line)) + 1;
    return entry[1] === "description" ? this.add("label", at, end, entry[0].length) : this.add("code", at, end);
  }

  private block(at: number, text: string): number {
    const [attributes, awaited, isFirst] = [this.attributes ?? new BlockAttributes(), this.awaited, !this.hasBlocks];
    [this.attributes, this.awaited, this.hasBlocks] = [undefined, undefined, true];
    const delimiter = (is.DELIMITER.exec(text) ?? is.TILDE_FENCE.exec(text))?.[0];
    if (delimiter) {
      this.isInList &&= awaited === "block";
      return this.delimited(at, delimiter, attributes);
    }
    if (attributes.isCode) return this.code(at, attributes);
    const afterTitle = this.title(at, text, attributes);
    if (afterTitle) {
      const isOfDocument = afterTitle > at + 1 ? this.text(at + 1).startsWith("=") : /^[=#]\s/.test(text);
      return isFirst && isOfDocument ? this.header(afterTitle) : afterTitle;
    }
    if (is.BREAK.test(text)) return at + 1;
    const macro = is.BLOCK_MACRO.exec(text)?.[1];
    if (macro) return this.add(macro === "image" ? "label" : "code", at, at + 1);
    if (is.startsItem(text)) return this.item(at, text);
    const isLiteral = /^[ \t]/.test(text) && attributes.style !== "normal" && awaited !== "text" && !this.cellRole;
    if (isLiteral || !attributes.isProse) return this.code(at, attributes);
    if (text.startsWith("> ")) return this.quotation(at);
    return this.paragraph(at, (is.ADMONITION_LABEL.exec(text) ?? /^\s+/.exec(text))?.[0].length);
  }

  private title(at: number, text: string, { hasId, style }: BlockAttributes): number | undefined {
    const marks = is.TITLE_MARKS.exec(text)?.[0];
    const mayBe = this.container === "document" || style === "discrete" || style === "float";
    if (marks && (mayBe || this.container === "block")) return this.add("heading", at, at + 1, marks.length, { hasId });
    if (!mayBe || this.isInList || !is.isUnderlined(text, this.text(at + 1))) return undefined;
    return this.add("heading", at, at + 1, 0, { hasId, underline: this.lines[at + 1] }) + 1;
  }

  /** The two lines under a document's title are its authors and its revision. */
  private header(from: number): number {
    let at = from;
    for (let left = 2; left > 0 && this.text(at) !== ""; ) {
      const afterAside = this.aside(at, this.text(at));
      if (afterAside === undefined && !this.text(at).startsWith("include::")) left--;
      at = afterAside ?? this.add("code", at, at + 1);
    }
    return at;
  }

  private item(at: number, text: string): number {
    const mark = is.ITEM_MARK.exec(text)?.[0];
    this.isInList = true;
    if (mark || !/(?:::|;;)$/.test(text)) return this.paragraph(at, mark?.length);
    this.awaited = "text";
    return this.add("paragraph", at, at + 1);
  }

  private paragraph(at: number, skip?: number): number {
    const endsInList = (line: string): boolean => endsParagraph(line) || is.startsItem(line);
    const end = findLine(this.lines, at + 1, this.isInList ? endsInList : endsParagraph);
    return this.add(this.cellRole ?? "paragraph", at, end, skip);
  }

  private quotation(at: number): number {
    const end = findLine(this.lines, at + 1, endsParagraph);
    const unmarked = (line: Line): Line =>
      /^>(?: |$)/.test(line.text) ? partOf(line, Math.min(2, line.text.length)) : line;
    this.within(this.lines.slice(at, end).map(unmarked), "block");
    return end;
  }

  private code(at: number, { isVerbatim, style, language }: BlockAttributes): number {
    const end = findLine(this.lines, at + 1, isVerbatim ? (line) => line === "" || line === "+" : endsParagraph);
    return this.add("code", at, end, 0, this.listing(at, end, style === "source" ? language : undefined));
  }

  private listing(from: number, to: number, language: string | undefined): Partial<Leaf> {
    const [first, last] = [this.lines[from], this.lines[to - 1]];
    return language && first && last && from < to ? { listing: { language, start: first.start, end: last.end } } : {};
  }

  private delimited(at: number, delimiter: string, attributes: BlockAttributes): number {
    const end = findLine(this.lines, at + 1, (line) => line === delimiter);
    const [inner, mark] = [this.lines.slice(at + 1, end), delimiter.charAt(0)];
    const cells = /^[|,:!]/.test(mark) && !attributes.isCode && tableCells(inner, mark, attributes);
    if (cells) {
      for (const { kind, lines } of cells) {
        if (kind === "code")
          this.outline.add({ role: "code", start: lines[0]?.start ?? 0, end: lines.at(-1)?.end ?? 0 });
        else this.within(lines, kind === "blocks" ? "document" : kind === "text" ? "cell" : kind);
      }
    } else if (delimiter === "--" ? attributes.isProse : /[=*_]/.test(mark) && !attributes.isCode) {
      this.within(inner, "block");
    } else {
      const isSource = attributes.style === "source" || (attributes.style === "" && mark === "-");
      const language = /^[`~]+ *([\w+#-]+)/.exec(this.text(at))?.[1] ?? (isSource ? attributes.language : undefined);
      this.add("code", at, end + 1, 0, this.listing(at + 1, end, language));
    }
    return end + 1;
  }
}

export function outlineOf(text: string): Outline {
  const outline = new Outline();
  new BlockReader(outline, linesOf(text), "document", 0).run();
  return outline;
}
