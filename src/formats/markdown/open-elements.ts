const TAG = /<(\/?)([a-z][\w.]*)|\/>/gi;
const VOID = /^(?:br|hr|img|input|link|meta|source|wbr)$/;
/** A component with such a name takes its children as they are. */
export const HOLDS_CODE =
  /code|^pre$|terminal|console|shell|command|snippet|playground|sand(?:box|pack)|mermaid|diagram|math|tree/i;
const MOST = 100;

/** Follows the JSX elements of an MDX page line by line. MDX has no indented code, and people indent what they nest. */
export class OpenElements {
  private readonly names: string[] = [];

  get holdProse(): boolean {
    return this.names.length > 0 && !this.names.some((name) => HOLDS_CODE.test(name));
  }

  /** A tag in the middle of a sentence opens nothing that matters here. */
  read(line: string): void {
    const { names } = this;
    if (!line.startsWith("<") && !line.trimEnd().endsWith(">")) return;
    const tags = line.replace(/`[^`]*`/g, "").matchAll(TAG);
    let last = line.includes("<") ? undefined : names.at(-1);
    for (const [, closes, name] of tags) {
      if (name === undefined && last !== undefined && !VOID.test(last)) names.pop();
      else if (name && closes) names.length = names.includes(name) ? names.lastIndexOf(name) : names.length;
      else if (name && !VOID.test(name) && names.length < MOST) names.push(name);
      last = closes ? undefined : name;
    }
  }
}
