export interface Position {
  line: number;
  /** From 1, in code points. */
  column: number;
}

/** Tells the line and column of offsets. That is quickest if they are asked for in order. */
export class Positions {
  private line = 1;
  private column = 1;
  private offset = 0;
  private lineEnd: number;

  constructor(private readonly text: string) {
    this.lineEnd = text.indexOf("\n");
  }

  at(offset: number): Position {
    const { text } = this;
    if (offset < this.offset) [this.line, this.column, this.offset, this.lineEnd] = [1, 1, 0, text.indexOf("\n")];
    while (this.lineEnd >= 0 && this.lineEnd < offset) {
      this.line++;
      this.column = 1;
      this.offset = this.lineEnd + 1;
      this.lineEnd = text.indexOf("\n", this.offset);
    }
    for (; this.offset < offset; this.offset++) if ((text.charCodeAt(this.offset) & 0xfc00) !== 0xdc00) this.column++;
    return { line: this.line, column: this.column };
  }
}
