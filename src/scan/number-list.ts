/** A growing list of unsigned 32-bit numbers, without an object or a boxed number for each. */
export class NumberList {
  length = 0;
  private numbers = new Uint32Array(256);

  push(value: number): void {
    if (this.length === this.numbers.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.numbers);
      this.numbers = grown;
    }
    this.numbers[this.length++] = value;
  }

  toArray(): Uint32Array {
    return this.numbers.slice(0, this.length);
  }
}
