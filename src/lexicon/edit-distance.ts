function within(a: string, b: string, from: number, to: number, edits: number): boolean {
  let i = from;
  let j = to;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  const restOfA = a.length - i;
  const restOfB = b.length - j;
  if (restOfA === 0 || restOfB === 0) return restOfA + restOfB <= edits;
  if (edits === 0 || Math.abs(restOfA - restOfB) > edits) return false;
  return (
    within(a, b, i + 1, j + 1, edits - 1) ||
    within(a, b, i + 1, j, edits - 1) ||
    within(a, b, i, j + 1, edits - 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && within(a, b, i + 2, j + 2, edits - 1))
  );
}

/**
 * Insertions, deletions, substitutions and swaps of neighbours that turn one word into the other, no letter being
 * edited twice. Gives `limit + 1` for anything further. Made for small limits.
 */
export function editDistance(a: string, b: string, limit: number): number {
  if (!within(a, b, 0, 0, limit)) return limit + 1;
  let edits = limit;
  while (edits > 0 && within(a, b, 0, 0, edits - 1)) edits--;
  return edits;
}
