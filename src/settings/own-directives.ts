import type { Mask } from "../checkers/layer.js";
import { overlapping, type Span, Switches } from "../checkers/patterns/spans.js";
import { allowing } from "../checkers/word-set.js";

const DIRECTIVE = /^\s{0,20}proofpull:[ \t]?([a-z]+(?:-[a-z]+){0,2})([\s\S]*)/i;

/** `comment` finds the comments of the file's format. */
export const ownDirectives =
  (comment: RegExp): Mask =>
  (lines) => {
    const switches = new Switches();
    const spans: Span[] = [];
    const words: string[] = [];
    for (const found of lines.text.matchAll(comment)) {
      const [{ index }, [, written = "", rest = ""]] = [
        found,
        DIRECTIVE.exec(found.findLast((group) => group !== undefined) ?? "") ?? [],
      ];
      const name = written.toLowerCase();
      if (name === "disable") switches.turnOff("", index);
      if (name === "enable") switches.turnOn("", index);
      if (name === "disable-line") spans.push(lines.span(lines.numberAt(index)));
      if (name === "disable-next-line") spans.push(lines.span(lines.numberAfter(index)));
      if (name === "ignore") words.push(...rest.split(/[\s,]+/));
    }
    const isDisabled = overlapping([...spans, ...switches.spans()]);
    const { allows, masks } = allowing(words, "any-case");
    const inCompound = masks[0]?.(lines);
    return (place) => isDisabled(place) || allows(place.word) || inCompound?.(place) === true;
  };
