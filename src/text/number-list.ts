/** A growing list of unsigned 32-bit numbers, without an object or a boxed number for each. */
export class NumberList {
  length = 0;
  /** Longer than the list, and replaced as it grows. */
  numbers: Uint32Array;

  constructor(expected = 0) {
    this.numbers = new Uint32Array(expected + 1024);
  }

  static of(numbers: Uint32Array): NumberList {
    const list = new NumberList(Math.ceil(1.02 * numbers.length));
    list.append(numbers);
    return list;
  }

  append(more: Uint32Array): void {
    while (this.length + more.length > this.numbers.length) this.grow();
    this.numbers.set(more, this.length);
    this.length += more.length;
  }

  push(value: number): void {
    if (this.length === this.numbers.length) this.grow();
    this.numbers[this.length++] = value;
  }

  toArray(): Uint32Array {
    return this.numbers.subarray(0, this.length);
  }

  private grow(): void {
    const grown = new Uint32Array(4 * this.numbers.length);
    grown.set(this.toArray());
    this.numbers = grown;
  }
}
