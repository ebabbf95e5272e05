import type { Role } from "../../text/passage.js";
import type { Range } from "../../text/splice.js";
import { MAX_NESTING, Unread } from "../format.js";
import * as syntax from "./block-syntax.js";
import { LineCursor } from "./line-cursor.js";
import { OpenElements } from "./open-elements.js";

/** A leaf of the document. Its later lines still carry their quote marks and indent. */
export interface Leaf extends Range {
  role: Role;
  /** Where its first line begins. */
  lineStart: number;
  /** How many quotes and list items it is in. */
  depth: number;
}

/** On the stack of containers, any other number is the indent that a list item's lines need. */
const QUOTE = 0;
const CODE_INDENT = 4;
const DEEPEST_INDENT = 1000;
const QUOTE_MARK = 62;

type Open = "nothing" | "paragraph" | "table" | "fence" | "indented" | "html";

/** CommonMark's first phase, without a tree: a hundred times as fast as remark, and held to it by the tests. */
class BlockScanner {
  readonly blocks: Leaf[] = [];
  private matched = 0;
  private open: Open = "nothing";
  private current: Leaf = { role: "code", start: 0, end: 0, lineStart: 0, depth: 0 };
  /** Where the open block's last line begins, and where its content does. */
  private lastLine = { start: 0, content: 0, endBefore: 0, indent: 0 };
  private fence = { code: 0, length: 0 };
  private htmlCloser: RegExp | undefined;
  private itemIsEmpty = false;
  /** From how many columns on a line is code. */
  private codeIndent = CODE_INDENT;

  constructor(
    private readonly line: LineCursor,
    private readonly containers: number[],
    private readonly elements?: OpenElements,
  ) {}

  scanLine(): void {
    const wasCode = this.open === "fence";
    this.placeLine();
    if (!this.elements || wasCode || this.open === "indented") return;
    this.elements.read(this.line.rest);
    this.codeIndent = this.elements.holdProse ? DEEPEST_INDENT : CODE_INDENT;
  }

  private placeLine(): void {
    const { line } = this;
    this.matchContainers();
    if (this.isInside && this.continueVerbatim()) return;
    // As in remark, this holds for every list that opens on the line, and after indented code too.
    const interrupts = this.isInside && (this.open === "paragraph" || this.open === "indented");
    while (!line.isBlank && line.indent < this.codeIndent && line.firstCode <= 126) {
      const code = line.firstCode | 32;
      if (code >= 97 && code <= 122) break;
      if (this.startLeaf()) return;
      if (!this.startContainer(interrupts)) break;
    }
    if (line.isBlank) this.close();
    else if (this.open === "paragraph") this.extend();
    else if (line.indent >= this.codeIndent) this.begin("code", this.isInside ? "indented" : "nothing");
    else if (this.open === "table" && this.isInside) this.begin("cell", "table");
    else this.begin("paragraph", "paragraph");
  }

  private get isInside(): boolean {
    return this.matched === this.containers.length;
  }

  private matchContainers(): void {
    const { line, containers } = this;
    for (this.matched = 0; this.matched < containers.length; this.matched++) {
      const width = containers[this.matched] as number;
      if (width === QUOTE) {
        if (line.isBlank || line.indent >= this.codeIndent || line.firstCode !== QUOTE_MARK) break;
        line.takeMarker(1);
        line.takeIndent(1);
      } else if (line.isBlank ? this.itemIsEmpty && this.matched === containers.length - 1 : line.indent < width) break;
      else line.takeIndent(width);
    }
    this.itemIsEmpty = false;
  }

  private continueVerbatim(): boolean {
    const { line, open, fence } = this;
    if (open === "fence") {
      const mayClose = line.indent < this.codeIndent && line.firstCode === fence.code;
      if (mayClose && line.match(syntax.CLOSING_FENCE) >= fence.length) this.open = "nothing";
    } else if (open === "html") {
      if (line.isBlank && !this.htmlCloser) return false;
      if (this.htmlCloser?.test(line.rest)) this.open = "nothing";
    } else if (open !== "indented" || (line.indent < this.codeIndent && !line.isBlank)) return false;
    if (!line.isBlank) this.current.end = line.end;
    return true;
  }

  private startLeaf(): boolean {
    const { line } = this;
    const first = line.text[line.content];
    if (first === "<") return this.startHtml();
    if (first === "#" && line.match(syntax.ATX_HEADING)) {
      this.begin("heading", "nothing");
      return true;
    }
    if (first === "`" || first === "~") {
      this.fence = { code: line.firstCode, length: line.match(syntax.FENCE) };
      if (this.fence.length > 0) this.begin("code", "fence");
      return this.fence.length > 0;
    }
    if (this.open === "paragraph" && this.isInside && line.match(syntax.SETEXT_UNDERLINE)) {
      this.current.role = "heading";
    } else if (!line.match(syntax.THEMATIC_BREAK)) return this.startTable();
    this.close();
    return true;
  }

  private startHtml(): boolean {
    const { line } = this;
    const html = syntax.HTML_BLOCKS.find(({ opener }) => line.match(opener));
    if (!html || (!html.interrupts && this.open === "paragraph" && this.isInside)) return false;
    // As in remark, a lone tag that lazily follows a paragraph stays in that paragraph's containers.
    if (!html.interrupts && this.open === "paragraph") this.matched = this.containers.length;
    this.htmlCloser = html.closer;
    this.begin("embedded", html.closer?.test(line.rest) ? "nothing" : "html");
    return true;
  }

  private startTable(): boolean {
    const { line, current, lastLine } = this;
    if (this.open !== "paragraph" || !this.isInside || !line.match(syntax.TABLE_DELIMITER)) return false;
    if (lastLine.indent >= this.codeIndent || line.match(syntax.LIST_MARKER)) return false;
    if (syntax.countCells(line.rest) !== syntax.countCells(line.text.slice(lastLine.content, current.end)))
      return false;
    const header: Leaf = {
      ...current,
      role: "header",
      start: lastLine.content,
      lineStart: lastLine.start,
    };
    if (current.start === header.start) this.blocks.pop();
    else current.end = lastLine.endBefore;
    this.blocks.push(header);
    this.open = "table";
    return true;
  }

  private startContainer(interrupts: boolean): boolean {
    const { line } = this;
    const { indent } = line;
    if (line.firstCode === QUOTE_MARK) {
      line.takeMarker(1);
      line.takeIndent(1);
      return this.enter(QUOTE);
    }
    const label = line.match(syntax.FOOTNOTE_LABEL);
    if (label) {
      line.takeMarker(label);
      line.takeIndent(line.indent);
      return this.enter(CODE_INDENT);
    }
    const marker = line.match(syntax.LIST_MARKER);
    if (!marker) return false;
    if (interrupts && !line.match(syntax.INTERRUPTING_LIST_MARKER)) return false;
    line.takeMarker(marker);
    const padding = line.isBlank || line.indent > CODE_INDENT ? 1 : line.indent;
    line.takeIndent(padding);
    this.itemIsEmpty = line.isBlank;
    return this.enter(indent + marker + padding);
  }

  private enter(container: number): true {
    this.close();
    this.matched = this.containers.push(container);
    if (this.matched > MAX_NESTING) throw new Unread("too-deeply-nested");
    return true;
  }

  private close(): void {
    if (!this.isInside) this.containers.length = this.matched;
    this.open = "nothing";
  }

  private begin(role: Role, open: Open): void {
    const { line } = this;
    this.close();
    this.open = open;
    this.current = {
      role,
      start: line.content,
      end: line.end,
      lineStart: line.start,
      depth: this.matched,
    };
    this.blocks.push(this.current);
    this.extend();
  }

  private extend(): void {
    const { line, lastLine, current } = this;
    lastLine.start = line.start;
    lastLine.content = line.content;
    lastLine.indent = line.indent;
    lastLine.endBefore = current.end;
    current.end = line.end;
  }
}

/** The leaf blocks from an offset on. Lines end in LF or CRLF, and may all be indented by `indent`. */
export function findBlocks(text: string, from = 0, indent = 0, isMdx = false): Leaf[] {
  const line = new LineCursor(text, from);
  const scanner = new BlockScanner(line, indent > 0 ? [indent] : [], isMdx ? new OpenElements() : undefined);
  while (line.nextLine()) scanner.scanLine();
  return scanner.blocks;
}
