import type { Mask } from "../layer.js";
import { overlapping, type Span, Switches } from "../patterns/spans.js";

// Comment delimiters are configurable in Vale, so any punctuation may open one. A line comment needs none after it.
const DIRECTIVE =
  /(?<=[^\w\s`]\s{0,20})\bvale\s{1,20}(?:(off|on)(?=\s{0,20}[^\w\s]|[ \t]{0,20}$(?<=(?:^[ \t]{0,40}(?:\.\.|--|;+|%+)|\/\/+|#)[ \t]{0,20}vale +\w+[ \t]*))|([\w.-]{1,100})(\[[^\]\n]{0,1000}\])? {0,5}= {0,5}(\w[\w, ]{0,200}))/gim;
const EVERYTHING = "*";
const REPETITION = "*repetition";

/** Whether a Vale style or rule is named as one that checks spelling. Google's only prefers American forms. */
export function checksSpelling(name: string): boolean {
  return /^vale$|spell/i.test(name) && name !== "Google.Spelling";
}

/** What a switch for this rule silences: everything, one kind of finding, some words, or nothing of ours. */
function targetsOf(rule: string, matches: string | undefined): string[] {
  if (matches) return Array.from(matches.matchAll(/"([^"]*)"|'([^']*)'/g), ([quoted]) => quoted.slice(1, -1));
  if (checksSpelling(rule)) return [EVERYTHING];
  return /repetition/i.test(rule) ? [REPETITION] : [];
}

export const valeDirectives: Mask = ({ text }) => {
  // Each switch is named "rule target", so that only its own YES ends a NO.
  const switches = new Switches();
  for (const { 1: toggle, 2: rule = "", 3: matches, 4: value = "", index } of text.matchAll(DIRECTIVE)) {
    const turn = (name: string, on: boolean): void =>
      on ? switches.turnOn(name, index) : switches.turnOff(name, index);
    if (toggle) {
      turn(`vale ${EVERYTHING}`, toggle.toLowerCase() === "on");
      turn(`styles ${EVERYTHING}`, true);
    } else if (/^styles?$/.test(rule)) {
      turn(`styles ${EVERYTHING}`, value.split(/[ ,]+/).some(checksSpelling));
    } else {
      for (const target of targetsOf(rule, matches))
        turn(`${rule} ${target.toLowerCase()}`, /^(yes|suggestion|warning|error)\b/i.test(value));
    }
  }
  const spans = new Map<string, Span[]>();
  for (const span of switches.spans()) {
    const target = span.name.slice(span.name.indexOf(" ") + 1);
    for (const key of new Set([target, ...target.split(/[ -]/)])) {
      if (!spans.get(key)?.push(span)) spans.set(key, [span]);
    }
  }
  const tests = new Map(Array.from(spans, ([target, stretches]) => [target, overlapping(stretches)]));
  return (place) => {
    const targets = [EVERYTHING, place.word.toLowerCase(), ...(place.rule === "repeated-word" ? [REPETITION] : [])];
    return targets.some((target) => tests.get(target)?.(place));
  };
};
