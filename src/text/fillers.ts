/**
 * What stands for a format's syntax in a passage's text, character for character, so that offsets stay those of the
 * source. Syntax that is only layout, such as the quote mark that starts a line, becomes spaces.
 */
export const Filler = {
  /** Something that is read but is not prose: code, a formula, a name, a template's value. */
  opaque: "\x01",
  /** Markup that the reader does not see. */
  markup: "\x02",
  /** Markup that ends a sentence, such as a list item's tag. */
  boundary: "\x03",
  /** Markup that opens or closes bold or italic text. */
  emphasis: "\x04",
  /** The markup before a link's text, and after it. */
  linkStart: "\x05",
  linkEnd: "\x06",
  /** What parts two cells of a row. */
  cell: "\x07",
  /** Markup that is shown as a mark of punctuation, such as an entity for a dash. */
  sign: "\x08",
} as const;

/** For a character class: the fillers that take no room between two words. */
export const UNSEEN = Filler.markup + Filler.emphasis + Filler.linkStart + Filler.linkEnd;

/** Collects the stretches of a source that are not prose, in any order. Where two overlap, the first to start wins. */
export class Mask {
  private readonly ranges: [start: number, end: number, filler: string][] = [];

  constructor(protected readonly source: string) {}

  /** Gives `end`. */
  hide(start: number, end: number, filler: string = Filler.opaque): number {
    if (end > start) this.ranges.push([start, end, filler]);
    return end;
  }

  get text(): string {
    const { source, ranges } = this;
    if (ranges.length === 0) return source;
    let masked = "";
    for (const [start, end, filler] of ranges.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
      if (end <= masked.length) continue;
      masked += source.slice(masked.length, start);
      masked += filler.repeat(end - masked.length);
    }
    return masked + source.slice(masked.length);
  }
}
