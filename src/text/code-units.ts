/** A reusable copy of a text's UTF-16 units. Loops over it compile, and run, much faster than loops over a string. */
export class CodeUnits {
  private units = new Uint16Array(4096);
  private bytes = Buffer.from(this.units.buffer);

  /** The text's units and then two spaces, so that a look just past its end is safe. Valid until the next call. */
  of(text: string): Uint16Array {
    if (text.length + 2 > this.units.length) {
      this.units = new Uint16Array(2 * text.length);
      this.bytes = Buffer.from(this.units.buffer);
    }
    this.bytes.write(text, 0, "utf16le");
    this.units[text.length] = this.units[text.length + 1] = 32;
    return this.units;
  }
}
