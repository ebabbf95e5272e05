/** The number of the last of some things, in order of place, that starts at or before an offset. Else -1. */
export function lastBefore<T>(all: readonly T[], offset: number, startOf: (each: T) => number): number {
  let [low, high] = [-1, all.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (startOf(all[middle] as T) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
