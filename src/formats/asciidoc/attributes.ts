// The lists in square brackets that stand above a block, or end a macro.

import type { Range } from "../../text/splice.js";

const wordsOf = (words: string): Set<string> => new Set(words.split(" "));

/** These make code of any block. On a paragraph, only an empty line ends the first four. */
const VERBATIM = wordsOf("source listing literal verse");
const OTHER_CODE = wordsOf(
  "pass stem latexmath asciimath comment plantuml ditaa graphviz mermaid blockdiag seqdiag d2 svgbob vega vegalite",
);
/** On a paragraph or an open block, any other style may be an extension's, whose language we do not know. */
const PROSE = wordsOf(
  "normal note tip important warning caution quote example sidebar open abstract partintro lead tabs discrete float",
);
const ATTRIBUTE = /[ \t]*(?:([\w-]+)[ \t]*=[ \t]*)?(?:"((?:\\"|[^"])*)"|'([^']*)'|([^,]*))[^,]*(?:,|$)/dy;

/** A value's place in its list. One in single quotes is markup of its own. */
interface Attribute extends Range {
  name?: string;
  value: string;
  isSingleQuoted: boolean;
}

export function attributesIn(list: string): Attribute[] {
  const found: Attribute[] = [];
  for (ATTRIBUTE.lastIndex = 0; ATTRIBUTE.lastIndex < list.length; ) {
    const match = ATTRIBUTE.exec(list) as RegExpExecArray;
    const [start, end] = match.indices?.slice(2).find((place) => place) ?? [0, 0];
    found.push({ name: match[1], value: list.slice(start, end), start, end, isSingleQuoted: match[3] !== undefined });
  }
  return found;
}

/** What the lines above a block say of it. */
export class BlockAttributes {
  style = "";
  language: string | undefined;
  hasId = false;
  readonly options = new Set<string>();
  readonly named = new Map<string, string>();

  get isVerbatim(): boolean {
    return VERBATIM.has(this.style);
  }

  get isCode(): boolean {
    return this.isVerbatim || OTHER_CODE.has(this.style);
  }

  get isProse(): boolean {
    return this.style === "" || PROSE.has(this.style);
  }

  add(line: string): void {
    if (line.startsWith("[[")) this.hasId ||= line !== "[[]]";
    else for (const [at, { name, value }] of attributesIn(line.slice(1, -1)).entries()) this.set(name ?? at, value);
  }

  private set(key: string | number, value: string): void {
    if (key === 0 || key === "style") {
      const [style = "", ...shorthands] = value.trim().split(/(?=[#.%])/);
      // Under a conditional, either of two styles may be the one.
      if (/^[^#.%]/.test(style) && !this.isCode) this.style = style.toLowerCase();
      for (const each of [style, ...shorthands]) {
        if (each.startsWith("%")) this.options.add(each.slice(1));
        this.hasId ||= each.startsWith("#");
      }
    } else if (key === 1 || key === "language") this.language = value.trim();
    else if (key === "id") this.hasId = true;
    else if (key === "options" || key === "opts") for (const each of value.split(",")) this.options.add(each.trim());
    else if (typeof key === "string") this.named.set(key, value);
  }
}
