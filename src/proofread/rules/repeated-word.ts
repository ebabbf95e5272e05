import { association, fitBetween } from "../../lexicon/association.js";
import { FUNCTION_WORDS } from "../../lexicon/function-words.js";
import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import type { Token } from "../../markdown/tokens.js";
import { type Hit, isPlainlySpaced, keyAfter, keyBefore, type Passage } from "../passage.js";
import type { PassageRule } from "./rule.js";

/** Doubled on purpose: by grammar, for emphasis, as a sound, as filler or as a type's name. */
const DOUBLES_WELL = new Set(
  `that had her very really many much far so no yes long well now there again over ever never super too bad big blah bla
  foo bar test ha ho hey bye knock tick beep boom bang yada etc dot dash plus minus star slash chop night win tut hush
  hear choo pom cha yum zero one two three nine buffalo`.split(/\s+/),
);
/** A verb's particle may meet the same preposition: "log in in the morning". */
const PARTICLE_VERBS: Record<string, RegExp> = {
  in: /^(?:log|sign|opt|check|fill|plug|buil[dt]|pass|pull|bring|brought|come|came|kick|turn|hand|lock|mix|zoom|chime|phas|tun|bak|interested|factor|put|drop|swap|read|sen[dt]|tak|took|mov|merg|link|us[ei]|liv|defin(?=ed$)(?!))/,
  on: /^(?:turn|switch|log|sign|go|went|carr|mov|depend|rel[yi]|work|focus|based?|toggl|pass|later|early|so$|is$|it$|them$|run)/,
  to: /^(?:refer|point|connect|listen|talk|subscrib|agree|switch|writ|access|belong|link|entitled)/,
  for: /^(?:account|look|ask|pa[yi]|wait|call|search|opt|check|car[ei])/,
  with: /^(?:work|deal|start|begin|interact|agree)/,
  off: /./,
  out: /./,
  up: /./,
  by: /^(?:group|order|sort|pass|stand)/,
};
/** "What it is is simple", "what we do do". */
const CLEFT_VERBS = /^(?:is|was|are|do|does|did)$/;
const CLEFT_OPENERS = /^(?:what|whatever|who|where|how|which|why|all)$/;
/** What it costs, in nats, to suppose that one of the two is a slip for a like word, or that a word is missing. */
const OTHER_SLIP_COST = 1;

/** Readings in which one of the pair was meant to be another word: "it it" for "it is". */
function otherReadings(key: string): string[][] {
  const alike = lexicon()
    .nearest.near(key, 1)
    .map(({ word }) => word)
    .filter((word) => word !== key && FUNCTION_WORDS.has(word));
  return alike.flatMap((word) => [
    [word, key],
    [key, word],
  ]);
}

function isGrammatical(tokens: readonly Token[], first: number, key: string): boolean {
  if (DOUBLES_WELL.has(key)) return true;
  const clause = tokens.slice(Math.max(0, first - 6), first);
  const hasSubjectBetween = !CLEFT_OPENERS.test(keyBefore(tokens, first));
  return CLEFT_VERBS.test(key) && hasSubjectBetween && clause.some((word) => CLEFT_OPENERS.test(word.key));
}

function confidenceOf(tokens: readonly Token[], first: number, key: string): number {
  const [before, after] = [keyBefore(tokens, first), keyAfter(tokens, first + 1)];
  if (!FUNCTION_WORDS.has(key)) {
    const isInSentence = tokens.length >= 6 && (before !== "" || after !== "");
    return isInSentence && association(before, key) + association(key, after) > -3 ? 0.92 : 0.4;
  }
  if (PARTICLE_VERBS[key]?.test(before)) return 0.4;
  const once = fitBetween(before, [key], after);
  const rival = Math.max(...otherReadings(key).map((reading) => fitBetween(before, reading, after)));
  // A rival has one more word to account for, which alone costs it about this much.
  return rival + 3 - OTHER_SLIP_COST > once ? 0.5 : 0.98;
}

/** Takes one word out without joining two lines. Undefined if that would empty a line or change what starts it. */
function removal({ text }: Passage, first: Token, second: Token): Hit["edit"] {
  if (!/[\r\n]/.test(text.slice(first.end, second.start))) {
    return { start: first.start, end: second.end, after: text.slice(first.start, first.end) };
  }
  if (/^ [a-z]/i.test(text.slice(second.end, second.end + 2))) {
    return { start: second.start, end: second.end + 1, after: "" };
  }
  const canDropFirst = !first.isCapitalised && /[^\s>] $/.test(text.slice(Math.max(0, first.start - 2), first.start));
  return canDropFirst ? { start: first.start - 1, end: first.end, after: "" } : undefined;
}

function find(passage: Passage): Hit[] {
  const { text, tokens } = passage;
  const hits: Hit[] = [];
  for (let at = 1; at < tokens.length; at++) {
    const [first, second] = [tokens[at - 1] as Token, tokens[at] as Token];
    const { key } = second;
    if (key !== first.key || first.kind !== "word" || second.kind !== "word" || !isPlainlySpaced(passage, at)) continue;
    const isJoined = (token: Token | undefined): boolean => token?.gap === "hyphen" || token?.gap === "slash";
    if (isJoined(first) || isJoined(tokens[at + 1]) || /^['’(]/.test(text.charAt(second.end))) continue;
    if (tokens[at - 2]?.key === key || tokens[at + 1]?.key === key || (key.length < 2 && key !== "a")) continue;
    const isCaseAlike = first.isCapitalised === second.isCapitalised;
    const opensSentence = first.gap === "start" && !second.isCapitalised;
    if (!FUNCTION_WORDS.has(key) && (first.isCapitalised || second.isCapitalised) && !opensSentence) continue;
    if (!(isCaseAlike || opensSentence) || !lexicon().is(key, Trait.english)) continue;
    const edit = removal(passage, first, second);
    if (!edit || isGrammatical(tokens, at - 1, key)) continue;
    const isUnsure = !isCaseAlike && !FUNCTION_WORDS.has(key);
    hits.push({
      rule: "repeated-word",
      start: first.start,
      end: second.end,
      suggestions: [text.slice(first.start, first.end)],
      confidence: isUnsure ? 0.4 : confidenceOf(tokens, at - 1, key),
      reason: `\`${key}\` is written twice`,
      edit,
    });
  }
  return hits;
}

export const repeatedWord: PassageRule = {
  name: "repeated-word",
  find,
  mustFlag: {
    "Send the the parcel by post.": "Send the parcel by post.",
    "The the parcel is late.": "The parcel is late.",
    "Put the parcel on the\nthe top shelf.": "Put the parcel on the\ntop shelf.",
    "> Put it with\n> with `care`.": "> Put it\n> with `care`.",
    "We keep a short history history of each parcel.": "We keep a short history of each parcel.",
  },
  mustNotFlag: [
    "She said that that parcel had had a rough trip.",
    "What this parcel is is a mystery.",
    "Use the built-in in most cases.",
    "It is a very very small parcel.",
    "Open the Settings settings to change it.",
    "Choose **save** save as the last step.",
    "| size | size |\n| --- | --- |\n| big | big |",
    "Thank the driver, the driver's mate and the porter.",
  ],
};
