const MOST_OF_ONE_SIZE = 4;
const MOST_BYTES = 64 * 1024 * 1024;

/** Recognises a file that is byte for byte one met before, as pages kept for every version of a product often are. */
export class Copies<T> {
  private readonly bySize = new Map<number, { bytes: Uint8Array; value: T }[]>();
  private bytesKept = 0;

  find(bytes: Uint8Array): T | undefined {
    return this.bySize.get(bytes.length)?.find((other) => Buffer.compare(other.bytes, bytes) === 0)?.value;
  }

  add(bytes: Uint8Array, value: T): void {
    const others = this.bySize.get(bytes.length) ?? [];
    if (others.length === MOST_OF_ONE_SIZE || this.bytesKept > MOST_BYTES) return;
    this.bytesKept += bytes.length;
    this.bySize.set(bytes.length, [...others, { bytes, value }]);
  }
}
