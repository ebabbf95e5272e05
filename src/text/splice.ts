/** Offsets are UTF-16 units. */
export interface Range {
  start: number;
  end: number;
}

export interface Splice extends Range {
  after: string;
}

/** Replaces a range of a file's decoded text. Offsets are UTF-16 units, after any byte-order mark. */
export interface Edit extends Splice {
  /** What the range holds now, so that a stale edit is refused. */
  before: string;
  /** What must change with it for the markup to stay valid, such as the line under a title. */
  also?: Edit[];
}

/** Each splice, and those that go with it, in order of place. */
export function flattened<T extends Splice & { also?: readonly T[] }>(splices: readonly T[]): T[] {
  return splices.flatMap((each) => [each, ...(each.also ?? [])]).sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Of two that overlap the first wins. */
export function spliced(text: string, splices: readonly (Splice & { also?: readonly Splice[] })[]): string {
  let result = "";
  let copied = 0;
  for (const { start, end, after } of flattened(splices)) {
    if (start < copied) continue;
    result += text.slice(copied, start) + after;
    copied = end;
  }
  return result + text.slice(copied);
}

/** The same, where an edit that was made for other text is an error. */
export function spliceText(text: string, edits: readonly Edit[]): string {
  const stale = flattened(edits).find(({ start, end, before }) => text.slice(start, end) !== before);
  if (stale) throw new Error(`the file changed since it was scanned: the text at offset ${stale.start} differs`);
  return spliced(text, edits);
}
