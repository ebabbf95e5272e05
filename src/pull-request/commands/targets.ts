import { keyOf } from "../../text/tokens.js";
import { isRealWord } from "../identity.js";
import type { PlacedFix } from "../state.js";

/** A fix that a command may be about. */
export interface Target extends PlacedFix {
  /** Whether a maintainer can have seen it. Only then is it known by its correction, or by part of its words. */
  isShown: boolean;
}

function split(text: string): string[] {
  return keyOf(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

export function withoutPossessive(word: string): string {
  return word.replace(/['’]s?$/i, "");
}

/** Whether the name is `middle` as the sentence has it: alone, as a possessive, or with the words around it. */
function spells(name: string, fix: Target, middle: string): boolean {
  const [words, core] = [split(name), split(middle)];
  // `it's` is not `it`, but a name's possessive is the name.
  if (!isRealWord(fix) && split(withoutPossessive(name)).join() === split(withoutPossessive(middle)).join())
    return true;
  const [before, after] = [split(fix.context.before), split(fix.context.after)];
  for (let lead = 0; lead <= Math.min(before.length, words.length - core.length); lead++) {
    const run = [...before.slice(before.length - lead), ...core, ...after].slice(0, words.length);
    if (run.join() === words.join()) return true;
  }
  return false;
}

/** Finds the fixes that a word or phrase of a command stands for. */
export class Targets {
  readonly #byWord = new Map<string, Target[]>();
  readonly #found = new Map<string, Target[]>();

  constructor(readonly all: readonly Target[]) {
    for (const target of all) {
      if (target.rule === "whitespace") continue;
      for (const word of new Set(split(`${target.word} ${target.replacement}`))) {
        const group = this.#byWord.get(word) ?? [];
        group.push(target);
        this.#byWord.set(word, group);
      }
    }
  }

  /** By the typo if possible; else by its correction; else by one of the words that change. */
  find(name: string): Target[] {
    const found = this.#found.get(name) ?? this.#search(name);
    this.#found.set(name, found);
    return found;
  }

  #search(name: string): Target[] {
    const near = [...new Set(split(name).flatMap((word) => this.#byWord.get(word) ?? []))];
    const ways: ((fix: Target) => boolean)[] = [
      (fix) => (fix.isShown || !isRealWord(fix)) && spells(name, fix, fix.word),
      (fix) => fix.isShown && spells(name, fix, fix.replacement),
      (fix) => fix.isShown && keyOf(`${fix.word} ${fix.replacement}`).split(" ").includes(keyOf(name)),
      (fix) => spells(name, fix, fix.word),
    ];
    return ways.map((way) => near.filter(way)).find((found) => found.length > 0) ?? [];
  }
}
