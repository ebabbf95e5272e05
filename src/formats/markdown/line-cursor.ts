const SPACE = 32;
const TAB = 9;
const CARRIAGE_RETURN = 13;

/** Walks a text line by line, and along a line in columns, where a tab reaches the next multiple of four. */
export class LineCursor {
  start = 0;
  /** Before the line break. */
  end = 0;
  /** The first character not yet taken that is not white space. */
  content = 0;
  private contentColumn = 0;
  private column = 0;
  private next: number;

  constructor(
    readonly text: string,
    from: number,
  ) {
    this.next = from;
  }

  nextLine(): boolean {
    const { text } = this;
    if (this.next >= text.length) return false;
    const lineFeed = text.indexOf("\n", this.next);
    const end = lineFeed < 0 ? text.length : lineFeed;
    this.start = this.content = this.next;
    this.end = end > this.start && text.charCodeAt(end - 1) === CARRIAGE_RETURN ? end - 1 : end;
    this.next = end + 1;
    this.contentColumn = 0;
    this.takeMarker(0);
    return true;
  }

  /** Columns of white space before the content. */
  get indent(): number {
    return this.contentColumn - this.column;
  }

  get isBlank(): boolean {
    return this.content >= this.end;
  }

  get firstCode(): number {
    return this.text.charCodeAt(this.content);
  }

  takeIndent(columns: number): void {
    this.column += Math.min(columns, this.indent);
  }

  /** Takes the indent and that many characters of the content. */
  takeMarker(length: number): void {
    this.content += length;
    this.column = this.contentColumn += length;
    for (; this.content < this.end; this.content++) {
      const code = this.firstCode;
      if (code === SPACE) this.contentColumn++;
      else if (code === TAB) this.contentColumn += 4 - (this.contentColumn % 4);
      else break;
    }
  }

  /** The length of a sticky pattern's match at the content, or 0. */
  match(pattern: RegExp): number {
    pattern.lastIndex = this.content;
    return pattern.test(this.text) ? pattern.lastIndex - this.content : 0;
  }

  get rest(): string {
    return this.text.slice(this.content, this.end);
  }
}
