// Links, macros, references and the like, in a text whose literals are already masked.

import { Filler, Mask } from "../../text/fillers.js";
import { ENTITY, fillerOfEntity } from "../entities.js";
import { attributesIn } from "./attributes.js";
import { afterBracket } from "./literals.js";

const TRIGGER = /[[\]{&<]|\(\(|:(?=\S)/g;
/** These are sticky. A macro's name is found backwards from its colon. */
const NAME = /(?<=(footnote|[a-z][a-z\d+-]{0,30})):/iy;
const TARGET = /[^\s[]*/y;
const SPACED_TARGET = /[^[\n]{0,300}(?=\[)/y;
const REFERENCE = /\{\{[^{}]{0,300}\}\}|\{[^{}]{0,300}\}/y;
const ANCHOR = /\[\[\[?[^[\]]{1,500}\]\]\]?/y;
const STRUCK_OUT = /\[[^[\]]{0,100}line-through[^[\]]{0,100}\](?:#+[^#]{0,2000}#+|\*+[^*]{0,2000}\*+)/y;
const ROLE = new RegExp(String.raw`\[[^[\]]{1,200}\](?=[#*_^~${Filler.opaque}])`, "y");
const PLACEHOLDER = /\[[^[\]\s]{0,200}\]|<[a-z/!?][^<>]{0,300}>/iy;
const CROSS_REFERENCE = /<<(?=[^\s<=])([^,>]*)(,\s*)?/y;

const TAKES_SPACES = /^(?:xref|image|icon|menu|link)$/;
const LINK = /^(?:https?|ftp|irc|file|link|xref|mailto)$/;
const SIGN = /^\{(?:nbsp|sp|ldquo|rdquo|quot|amp)\}$/;
const UNSEEN = /^\{(?:empty|blank|zwsp|wj)\}$/;

/** Each method takes the offset of a mark, and gives the offset at which to go on. */
class MacroMask extends Mask {
  private openFootnotes = 0;
  /** No `[` comes before this offset in the run of characters that was last searched. */
  private searched = 0;

  run(): string {
    for (TRIGGER.lastIndex = 0; TRIGGER.test(this.source); ) {
      const after = TRIGGER.lastIndex;
      TRIGGER.lastIndex = Math.max(after, this.maskAt(after - 1));
    }
    return this.text;
  }

  private maskAt(at: number): number {
    const { source: text } = this;
    switch (text[at]) {
      case ":":
        return this.macro(at);
      case "{":
        return this.reference(at);
      case "(":
        return this.indexTerm(at - 1);
      case "&": {
        const end = this.endOf(ENTITY, at);
        return this.hide(at, end, fillerOfEntity(text.slice(at, end)));
      }
      case "<":
        return this.crossReference(at) || this.hide(at, this.endOf(PLACEHOLDER, at));
      case "[": {
        const hidden = this.endOf(STRUCK_OUT, at);
        const unseen = hidden ? 0 : this.endOf(ANCHOR, at) || this.endOf(ROLE, at);
        return unseen ? this.hide(at, unseen, Filler.markup) : this.hide(at, hidden || this.endOf(PLACEHOLDER, at));
      }
      default:
        if (this.openFootnotes === 0) return at;
        this.openFootnotes--;
        return this.hide(at, at + 1, Filler.boundary);
    }
  }

  /** 0 if it does not match. */
  private endOf(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.source) ? pattern.lastIndex : 0;
  }

  private targetEnd(from: number): number {
    if (from >= this.searched) this.searched = this.endOf(TARGET, from);
    return this.searched;
  }

  private macro(colon: number): number {
    const { source: text } = this;
    NAME.lastIndex = colon;
    const name = NAME.exec(text)?.[1] ?? "";
    const start = colon - name.length;
    const bracket = (TAKES_SPACES.test(name) && this.endOf(SPACED_TARGET, colon)) || this.targetEnd(colon);
    if (text[bracket] !== "[" || name === "") {
      if (!text.startsWith("://", colon)) return colon;
      let end = bracket;
      while (".,;:!?)]>\"'*_".includes(text.charAt(end - 1)) && end > colon + 3) end--;
      return this.hide(start, end);
    }
    if (name === "footnote") {
      this.openFootnotes++;
      return this.hide(start, bracket + 1, Filler.boundary);
    }
    if (LINK.test(name) || name === "image") return this.link(start, bracket, name === "image" || name === "mailto");
    return this.hide(
      start,
      afterBracket(text, bracket),
      /^(?:anchor|indexterm)$/.test(name) ? Filler.markup : Filler.opaque,
    );
  }

  /** The brackets hold only text, unless they always hold a list, or have an `=` in them. */
  private link(start: number, bracket: number, isList: boolean): number {
    const { source: text } = this;
    const end = afterBracket(text, bracket);
    const inside = text.slice(bracket + 1, end - 1);
    const isShown = ({ name }: { name?: string }, at: number): boolean => (name ? name === "alt" : at === 0);
    const label =
      isList || inside.includes("=")
        ? attributesIn(inside).find(isShown)
        : { start: 0, value: inside, isSingleQuoted: false };
    if (!label || label.isSingleQuoted || text[end - 1] !== "]") return this.hide(start, end);
    const from = bracket + 1 + label.start;
    return this.labelled(start, from, from + label.value.replace(/\^$/, "").length, end);
  }

  /** A label that only repeats its target is a name. */
  private labelled(start: number, from: number, to: number, end: number): number {
    const label = this.source.slice(from, to);
    if (!/\s/.test(label) && this.source.slice(start, from).toLowerCase().includes(label.toLowerCase()))
      return this.hide(start, end);
    this.hide(start, from, Filler.linkStart);
    this.hide(to, end, Filler.linkEnd);
    for (const { 0: inner, index } of label.matchAll(/\{[^{}]*\}|&#?\w+;|:\/\/\S*/g))
      this.hide(
        from + index,
        from + index + inner.length,
        inner[0] === "&" ? fillerOfEntity(inner) : fillerOfReference(inner),
      );
    return end;
  }

  private reference(at: number): number {
    const end = this.endOf(REFERENCE, at);
    const filler = fillerOfReference(this.source.slice(at, end));
    // An attribute that holds an address starts a link.
    const bracket =
      end > 0 && filler === Filler.opaque && !this.source.startsWith("footnote:", end) ? this.targetEnd(end) : -1;
    const isLink = this.source[bracket] === "[" && !this.source.slice(end, bracket).includes(":");
    return isLink ? this.link(at, bracket, false) : this.hide(at, end, filler);
  }

  /** With three brackets it is not shown. */
  private indexTerm(start: number): number {
    const { source: text } = this;
    let end = text.indexOf("))", start) + 2;
    if (end < 2) return this.hide(start, text.length);
    while (text[end] === ")") end++;
    return this.hide(start, end, text[start + 2] === "(" && text[end - 3] === ")" ? Filler.markup : Filler.opaque);
  }

  private crossReference(at: number): number {
    CROSS_REFERENCE.lastIndex = at;
    const found = CROSS_REFERENCE.exec(this.source);
    if (!found) return 0;
    const [from, to] = [CROSS_REFERENCE.lastIndex, this.source.indexOf(">>", at)];
    if (to < 0) return this.hide(at, this.source.length);
    return found[2] ? this.labelled(at, from, to, to + 2) : this.hide(at, to + 2);
  }
}

function fillerOfReference(reference: string): string {
  return SIGN.test(reference) ? Filler.sign : UNSEEN.test(reference) ? Filler.markup : Filler.opaque;
}

export const maskMacros = (text: string): string => new MacroMask(text).run();
