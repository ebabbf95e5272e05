import type { Token } from "../markdown/tokens.js";
import type { RuleName } from "./finding.js";
import {
  type Hit,
  inStyleOf,
  isJoined,
  isPlainlySpaced,
  keyAfter,
  keyBefore,
  type Passage,
  runsOn,
} from "./passage.js";
import { CODE, type Cue, type PassageRule } from "./rules/rule.js";

/** A word or two that are wrong between certain neighbours. */
export interface Phrase {
  /** Lower-case words. */
  wrong: string;
  right: string;
  /**
   * Runs of words, separated by `|`, one of which must come just before. `.` stands for punctuation or the passage's
   * edge, and `#` for code, a number or another literal.
   */
  before?: string;
  after?: string;
  /** Tested on the words around, written the same way, with `_` in the place of the phrase. */
  unless?: RegExp;
  confidence?: number;
}

const REACH = 12;
const SURE = 0.98;

/** Each of the first runs followed by each of the second. */
export function followedBy(firsts: string, seconds: string): string {
  return firsts
    .split("|")
    .flatMap((first) => seconds.split("|").map((second) => `${first} ${second}`))
    .join("|");
}

function wordsFrom(tokens: readonly Token[], from: number, step: 1 | -1): string {
  const words: string[] = [];
  for (let at = from; words.length < REACH && words.at(-1) !== "."; at += step) {
    const token = tokens[at + step];
    if (!token || !runsOn(tokens[Math.max(at, at + step)])) words.push(".");
    else {
      const isLabel = token.isCapitalised && token.gap !== "start" && token.key.length === 1 && token.key !== "i";
      const isPart = isJoined(token) || isJoined(tokens[at + step + 1]);
      words.push(token.kind === "literal" || isLabel ? "#" : isPart ? `${token.key}-` : token.key);
    }
  }
  return (step === 1 ? words : words.reverse()).join(" ");
}

function standsAt(passage: Passage, at: number, words: readonly string[]): boolean {
  const { tokens } = passage;
  if (isJoined(tokens[at]) || isJoined(tokens[at + words.length])) return false;
  return words.every((word, offset) => {
    const token = tokens[at + offset];
    const isName = token?.isCapitalised && token.gap !== "start" && passage.kind !== "heading";
    return (
      token?.key === word && token.kind === "word" && !isName && (offset === 0 || isPlainlySpaced(passage, at + offset))
    );
  });
}

function hitAt(passage: Passage, at: number, rule: RuleName, phrase: Phrase): Hit | undefined {
  const { text, tokens } = passage;
  const words = phrase.wrong.split(" ");
  if (!standsAt(passage, at, words)) return undefined;
  const last = at + words.length - 1;
  const [{ start }, { end }] = [tokens[at] as Token, tokens[last] as Token];
  const around = ` ${wordsFrom(tokens, at, -1)} _ ${wordsFrom(tokens, last, 1)} `;
  if (phrase.before?.split("|").some((run) => around.includes(` ${run} _`)) === false) return undefined;
  if (phrase.after?.split("|").some((run) => around.includes(`_ ${run} `)) === false) return undefined;
  if (phrase.unless?.test(around) || /[\r\n]/.test(text.slice(start, end))) return undefined;
  const shown = (middle: string): string => [keyBefore(tokens, at), middle, keyAfter(tokens, last)].join(" ").trim();
  return {
    rule,
    start,
    end,
    suggestions: [inStyleOf(text.slice(start, end), phrase.right, text)],
    confidence: phrase.confidence ?? SURE,
    reason: `\`${shown(phrase.wrong)}\` is a slip for \`${shown(phrase.right)}\``,
  };
}

/** Whether the words on either side of a phrase's first word let it match. */
function cueOf({ wrong, before, after }: Phrase): Cue {
  const nearest = (runs: string, end: 0 | -1): Set<string | undefined> =>
    new Set(runs.split("|").map((run) => run.split(" ").at(end)?.replace(/[.#]/, "")));
  const following = wrong.split(" ")[1] ?? after;
  const [befores, afters] = [before && nearest(before, -1), following && nearest(following, 0)];
  return (previous, _word, next) =>
    (!befores || befores.has(previous)) && (!afters || afters.has(next === CODE ? "" : next));
}

/** A rule made of a table of phrases, of which the first that matches at a place wins. */
export function phraseRule(name: RuleName, phrases: readonly Phrase[]): Pick<PassageRule, "name" | "cueFor" | "find"> {
  const byFirstWord = new Map<string, { phrase: Phrase; cue: Cue }[]>();
  for (const phrase of phrases) {
    const [first = ""] = phrase.wrong.split(" ");
    byFirstWord.set(first, [...(byFirstWord.get(first) ?? []), { phrase, cue: cueOf(phrase) }]);
  }
  const hitsAt = (passage: Passage, { key }: Token, at: number): Hit[] =>
    (byFirstWord.get(key) ?? [])
      .filter(({ cue }) => cue(keyBefore(passage.tokens, at), key, keyAfter(passage.tokens, at)))
      .flatMap(({ phrase }) => hitAt(passage, at, name, phrase) ?? []);
  return {
    name,
    cueFor(word) {
      const entries = byFirstWord.get(word);
      return entries && ((before, _word, after) => entries.some(({ cue }) => cue(before, word, after)));
    },
    find: (passage) =>
      passage.tokens.flatMap((token, at) => (byFirstWord.has(token.key) && hitsAt(passage, token, at)[0]) || []),
  };
}
