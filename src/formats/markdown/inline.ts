import { Filler, Mask } from "../../text/fillers.js";
import { ENTITY, fillerOfEntity } from "../entities.js";
import { colonCloser } from "./directives.js";
import {
  ALT_TEXT,
  AUTOLINK,
  CODE_DIRECTIVE,
  CODE_ELEMENT,
  CODE_SHORTCODE_PAIR,
  CODE_TAG_PAIR,
  CONTAINER_TITLE,
  CRITIC_HIGHLIGHT,
  DEFINITION_TAIL,
  DIRECTIVE_TAIL,
  EMPHASIS_ELEMENT,
  ERB_CODE,
  HIGHLIGHT,
  INLINE_ELEMENT,
  INLINE_MATH,
  LABEL,
  LATEX_MATH,
  LINE_SYNTAX,
  OF_CODE_CLASS,
  OTHER_LANGUAGE,
  REST_OF_URL,
  SHOWN_ATTRIBUTE,
  TAG,
  TRIGGER,
} from "./inline-syntax.js";
import { HOLDS_CODE } from "./open-elements.js";

const { opaque: OPAQUE, markup: MARKUP, boundary: BOUNDARY } = Filler;

const NOT_CLOSED = -1;
/** What a search that finds nothing is reckoned to cost, in characters. */
const VAIN_SEARCH = 4000;

function fillerOfElement(name: string, closes: boolean): string {
  if (name === "a") return closes ? Filler.linkEnd : Filler.linkStart;
  if (EMPHASIS_ELEMENT.test(name)) return Filler.emphasis;
  return name === "q" ? Filler.sign : INLINE_ELEMENT.test(name) ? MARKUP : BOUNDARY;
}

/** Blanks, offset for offset, everything in a block that is not prose. */
class InlineMask extends Mask {
  private readonly openBrackets: number[] = [];
  /** Closers that the rest of the text lacks. */
  private readonly absent: string[] = [];
  /** Characters looked at in vain. Once there are too many, nothing more is taken for prose. */
  private wasted = 0;

  run(): string {
    const { source: text } = this;
    TRIGGER.lastIndex = Math.max(0, this.lineSyntax(0));
    while (TRIGGER.test(text)) {
      if (this.wasted > 100 * VAIN_SEARCH) return OPAQUE.repeat(text.length);
      TRIGGER.lastIndex = Math.max(TRIGGER.lastIndex, this.maskAt(TRIGGER.lastIndex - 1));
    }
    return this.text;
  }

  /** Each of these gives the offset at which to go on, or `NOT_CLOSED`. */
  private maskAt(at: number): number {
    switch (this.source[at]) {
      case "`":
        return this.codeSpan(at);
      case "<":
        return this.angleBracket(at);
      case "[":
        this.openBrackets.push(at);
        return at;
      case "]":
        return this.closeBracket(at);
      case "{":
        return this.braces(at);
      case "$":
        return this.hide(at, this.endOf(INLINE_MATH, at));
      case "&": {
        const end = this.endOf(ENTITY, at);
        return this.hide(at, end, fillerOfEntity(this.source.slice(at, Math.max(at, end))));
      }
      case "=":
        return this.highlight(at);
      case "\\":
        return Math.max(this.hide(at, this.endOf(LATEX_MATH, at)), at + 2);
      case ":":
        return this.hide(at, this.endOf(REST_OF_URL, at));
      case "~":
        return Math.max(this.hide(at, this.after(this.source[at + 2] === "~" ? "~~~" : "~~", at + 3)), at + 2);
      default:
        return this.lineSyntax(at + 1);
    }
  }

  private lineSyntax(at: number): number {
    LINE_SYNTAX.lastIndex = at;
    if (!LINE_SYNTAX.test(this.source)) return NOT_CLOSED;
    const opener = this.source.slice(at, LINE_SYNTAX.lastIndex);
    return opener.trimStart().startsWith(">") ? this.hide(at, at + opener.length, " ") : this.directiveLine(at, opener);
  }

  private endOf(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    if (pattern.test(this.source)) return pattern.lastIndex;
    this.wasted += 100;
    return NOT_CLOSED;
  }

  private after(closer: string, from: number): number {
    const found = this.absent.includes(closer) ? -1 : this.source.indexOf(closer, from);
    if (found >= 0) return found + closer.length;
    if (this.absent.includes(closer)) return NOT_CLOSED;
    this.wasted += VAIN_SEARCH;
    this.absent.push(closer);
    return NOT_CLOSED;
  }

  private highlight(at: number): number {
    HIGHLIGHT.lastIndex = at;
    if (!HIGHLIGHT.test(this.source)) return at + 2;
    this.hide(HIGHLIGHT.lastIndex - 2, HIGHLIGHT.lastIndex, MARKUP);
    return this.hide(at, at + 2, MARKUP);
  }

  private directiveLine(at: number, opener: string): number {
    CODE_DIRECTIVE.lastIndex = at;
    const colons = CODE_DIRECTIVE.exec(this.source)?.[1];
    if (colons) {
      const closer = new RegExp(`[^]*?${colonCloser(colons)}|[^]*`, "y");
      return this.hide(at, this.endOf(closer, at), BOUNDARY);
    }
    const lineFeed = this.source.indexOf("\n", at);
    const end = lineFeed < 0 ? this.source.length : lineFeed;
    const beforeTitle = CONTAINER_TITLE.exec(this.source.slice(at, end));
    if (beforeTitle) return this.hide(at, at + beforeTitle[0].length, BOUNDARY);
    return this.hide(at, this.endOf(opener.endsWith("]:") ? DEFINITION_TAIL : DIRECTIVE_TAIL, end), BOUNDARY);
  }

  private codeSpan(at: number): number {
    const { source: text } = this;
    let opened = at;
    while (text[opened] === "`") opened++;
    const ticks = text.slice(at, opened);
    let end = this.after(ticks, opened);
    while (end !== NOT_CLOSED && text[end] === "`") {
      while (text[end] === "`") end++;
      end = this.after(ticks, end);
    }
    // Whoever left a backtick open meant what follows as code.
    return this.hide(at, end === NOT_CLOSED ? text.length : end);
  }

  private angleBracket(at: number): number {
    const { source: text } = this;
    const codeEnd = text[at + 1] === "%" ? this.endOf(ERB_CODE, at) : NOT_CLOSED;
    if (codeEnd !== NOT_CLOSED) return this.hide(at, codeEnd, BOUNDARY);
    for (const [opener, closer] of [
      ["<!--", "-->"],
      ["<?", "?>"],
      ["<%", "%>"],
      ["<![CDATA[", "]]>"],
    ] as const) {
      if (!text.startsWith(opener, at)) continue;
      const end = this.after(closer, at + 2);
      return this.hide(at, end === NOT_CLOSED ? text.length : end, text.startsWith("<%=", at) ? OPAQUE : BOUNDARY);
    }
    TAG.lastIndex = at;
    const name = TAG.exec(text)?.[1];
    if (!name) return this.hide(at, this.endOf(AUTOLINK, at));
    const end = this.balanced(at, "<", ">", true);
    if (end === NOT_CLOSED) return this.hide(at, text.length);
    const tag = text.slice(at, end);
    if (
      tag[1] !== "/" &&
      !tag.endsWith("/>") &&
      (CODE_ELEMENT.test(name) || OTHER_LANGUAGE.test(tag) || OF_CODE_CLASS.test(tag))
    ) {
      const closed = this.after(`</${name}`, end);
      if (closed !== NOT_CLOSED) return this.hide(at, Math.max(closed, this.after(">", closed)));
      if (name.toLowerCase() === "pre" || name.toLowerCase() === "code") return this.hide(at, text.length);
    }
    const values =
      /^[A-Z]/.test(name) && !HOLDS_CODE.test(name)
        ? [...tag.matchAll(SHOWN_ATTRIBUTE)].map(({ indices }) => indices?.[1])
        : [];
    const shown = (values.length > 0 ? values : [ALT_TEXT.exec(tag)?.indices?.[2]]).filter(
      (value) => value !== undefined,
    );
    if (shown.length === 0) return this.hide(at, end, fillerOfElement(name, tag[1] === "/"));
    let from = at;
    for (const [start, stop] of shown) {
      this.hide(from, at + start, BOUNDARY);
      from = at + stop;
    }
    return this.hide(from, end, BOUNDARY);
  }

  private braces(at: number): number {
    const next = this.source[at + 1];
    if (next === "%" || next === "{" || next === ":") {
      const isShortcode = this.source[at + 2] === "<";
      const pairEnd = Math.max(
        this.endOf(CODE_TAG_PAIR, at),
        isShortcode ? this.endOf(CODE_SHORTCODE_PAIR, at) : NOT_CLOSED,
      );
      const end = pairEnd !== NOT_CLOSED ? pairEnd : this.after(next === "%" ? "%}" : next === "{" ? "}}" : "}", at);
      return this.hide(at, end === NOT_CLOSED ? this.source.length : end, next === "{" ? OPAQUE : BOUNDARY);
    }
    const highlightEnd = this.endOf(CRITIC_HIGHLIGHT, at);
    if (highlightEnd !== NOT_CLOSED) {
      this.hide(highlightEnd - 3, highlightEnd, MARKUP);
      return this.hide(at, at + 3, MARKUP);
    }
    const end = this.balanced(at, "{", "}");
    return this.hide(at, end === NOT_CLOSED ? this.source.length : end);
  }

  private closeBracket(at: number): number {
    const { source: text } = this;
    const opened = this.openBrackets.pop();
    if (opened === undefined) return at;
    const end = text[at + 1] === "(" ? this.balanced(at + 1, "(", ")") : this.endOf(LABEL, at + 1);
    if (text[opened + 1] === "^") return this.hide(opened, at + 1, MARKUP);
    const isInlineFootnote = text[opened - 1] === "^" && text.slice(opened, Math.min(at, opened + 40)).includes(" ");
    if (isInlineFootnote) return Math.max(this.hide(opened - 1, opened + 1, BOUNDARY), at);
    // With no destination of its own, the text is the label that finds one.
    if (end <= at + 3 && text[at + 1] !== "(") return this.hide(opened, Math.max(end, at + 1));
    const tailEnd = end === NOT_CLOSED ? this.endOf(REST_OF_URL, at + 1) : end;
    const label = text.slice(opened + 1, Math.min(at, opened + 100)).toLowerCase();
    const namesTarget =
      !/\s/.test(label) && text[opened - 1] !== "!" && text.slice(at, tailEnd).toLowerCase().includes(label);
    if (namesTarget) return this.hide(opened, tailEnd);
    const isImage = text[opened - 1] === "!";
    this.hide(opened - Number(isImage), opened + 1, isImage ? MARKUP : Filler.linkStart);
    return this.hide(at, tailEnd, isImage ? MARKUP : Filler.linkEnd);
  }

  /** In a tag, brackets within a quoted value or an expression do not count. */
  private balanced(at: number, opener: string, closer: string, isTag = false): number {
    const { source: text } = this;
    let depth = 0;
    for (let next = at; next < text.length; next++) {
      const character = text.charAt(next);
      if (character === opener) depth++;
      else if (character === closer && --depth === 0) return next + 1;
      else if (character === "\\") next++;
      else if (isTag && text[next - 1] === "=" && "\"'{".includes(character)) {
        const end = character === "{" ? this.balanced(next, "{", "}") : this.after(character, next + 1);
        if (end === NOT_CLOSED) break;
        next = end - 1;
      }
    }
    this.wasted += text.length - at;
    return NOT_CLOSED;
  }
}

export function maskInline(text: string): string {
  return new InlineMask(text).run();
}
