import { association, fitBetween } from "../../lexicon/association.js";
import { editDistance } from "../../lexicon/edit-distance.js";
import {
  CONJUNCTIONS,
  DETERMINERS,
  FUNCTION_WORDS,
  MODALS,
  PREPOSITIONS,
  PRONOUNS,
} from "../../lexicon/function-words.js";
import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import type { Token } from "../../markdown/tokens.js";
import { type Hit, isJoined, isPlainlySpaced, keyAfter, keyBefore, type Passage, runsOn } from "../passage.js";
import type { Cue, PassageRule } from "./rule.js";

/** Doubled on purpose: by grammar, for emphasis, as a sound, as filler or as a type's name. */
const DOUBLES_WELL = new Set(
  `had her very really many much more less far so no yes long well now there again over ever never super too bad big blah bla
  foo bar test ha ho hey bye knock tick beep boom bang yada etc dot dash plus minus star slash chop night win tut hush
  hear choo pom cha yum zero one two three nine buffalo way tiny little deep high old quite pretty please fifty`.split(
    /\s+/,
  ),
);
/** A verb's particle may meet the same preposition: "log in in the morning". */
const PARTICLE_VERBS: Record<string, RegExp> = {
  in: /^(?:log|sign|opt|check|fill|plug|buil[dt]|pass|pull|bring|brought|come|came|kick|turn|hand|lock|mix|zoom|chime|phas|tun|bak|interested|factor|put|drop|swap|read|sen[dt]|tak|took|mov|merg|link|us[ei]|liv)/,
  on: /^(?:turn|switch|log|sign|go|went|carr|mov|depend|rel[yi]|work|focus|based?|toggl|pass|later|early|so$|is$|it$|them$|run)/,
  to: /^(?:refer|point|connect|listen|talk|subscrib|agree|switch|writ|access|belong|link|entitled)/,
  for: /^(?:account|look|ask|pa[yi]|wait|call|search|opt|check|car[ei])/,
  with: /^(?:work|deal|start|begin|interact|agree)/,
  by: /^(?:group|order|sort|pass|stand)/,
};
/** The particle may stand some way from its verb: "leave the light on on weekends". */
const PARTED_VERB =
  /\b(?:(?:turn|switch|leav|left|keep|kept|toggl)\w* (?:\w+ ){1,2}on|(?:hand|sign|let|log|plug|fill)\w* (?:back|them|it|the \w+) in|to (?:on|off))$/;
/** A clause whose object went before it may end in its verb or preposition: "the branch you push to to deploy". */
const OBJECT_FIRST =
  /\b(?:(?:the|an?|any|each|every|all) (?:\w+ ){1,2}(?:(?:that|which) )?(?<!(?:if|when|where|and|or|but|so|then|because|as|once|before|after|until|unless|while) )(?:i|you|we|they|it) |(?:what|whatever) (?:i|you|we|they|it) |which \w+ to |(?:those|ones) (?:who|that) )(?:\w+ ){0,3}\w+$/;
/** A field is often named after its kind: "the name name", "as user user". */
const FIELD_NAMES = /^(?:name|type|key|string|user|root|admin|guest|password)$/;
/** The second of the pair may open a phrase of its own: "set up up to ten". */
const OWN_PHRASES = /^(?:up (?:to|front|until)|out of|off (?:of|the))$/;
/** "What it is is simple", "what we do do". */
const CLEFT_VERBS = /^(?:is|was|are|do|does|did)$/;
const CLEFT_OPENERS = /^(?:what|whatever|who|where|how|which|why|all)$/;
/** What it costs, in nats, to suppose that one of the two stands for another word. */
const OTHER_SLIP_COST = 1;
/** A rival reading has one more word to account for, which alone costs it about this much. */
const EXTRA_WORD = 3;
/** From this association on, a word all but demands the next: "figuring out". */
const DEMANDS = 3;
const [LIKELY, DOUBTFUL] = [0.92, 0.4];

/** Readings in which one of the pair was meant to be another word: "it it" for "it is". */
function otherReadings(key: string, before: string): string[][] {
  const alike = [...FUNCTION_WORDS].filter((word) => key.length <= 3 && editDistance(word, key, 1) === 1);
  const isMissed = (word: string): boolean => association(before, word) > DEMANDS && association(word, key) > 0;
  const demanded = lexicon().pairFrequency(before, key) > 0 ? [] : [...PREPOSITIONS, "out", "up"].filter(isMissed);
  return [...[...alike, ...demanded].map((word) => [word, key]), ...alike.map((word) => [key, word])];
}

function isGrammatical(tokens: readonly Token[], first: number, key: string): boolean {
  // The second "that" cannot be a pronoun before a determiner or another pronoun.
  const after = keyAfter(tokens, first + 1);
  if (key === "that") return !/^(?:the|a|an|this|these|those|it|we|you|they|there)$/.test(after);
  if (DOUBLES_WELL.has(key)) return !(/^(?:more|less)$/.test(key) && keyBefore(tokens, first) === "a");
  const clause = tokens.slice(Math.max(0, first - 6), first);
  const hasSubjectBetween = !CLEFT_OPENERS.test(keyBefore(tokens, first));
  return CLEFT_VERBS.test(key) && hasSubjectBetween && clause.some((word) => CLEFT_OPENERS.test(word.key));
}

/** "File", "match" and "build" are nouns and verbs both, so two in a row may be one of each. */
function isNounAndVerb(word: string): boolean {
  const has = (form: string): boolean => lexicon().is(form, Trait.english);
  const stem = word.replace(/e$/, "");
  return has(`${stem}ing`) || has(`${word}${word.at(-1)}ing`);
}

/** A verb that opens its clause and has an object: "click click **Add**". */
function isImperative(tokens: readonly Token[], first: number, key: string): boolean {
  const next = tokens[first + 2];
  const hasObject =
    (next?.gap === "markup" && next.isCapitalised) || (next?.gap === "space" && /^(?:the|an?|your)$/.test(next.key));
  const opensClause = /^(?:|then|please)$/.test(keyBefore(tokens, first));
  return hasObject && opensClause && !FUNCTION_WORDS.has(key) && !FIELD_NAMES.test(key) && isNounAndVerb(key);
}

function contentWordConfidence(tokens: readonly Token[], before: string, key: string, after: string): number {
  if (tokens.length < 6 || (before === "" && after === "") || key.length < 3 || FIELD_NAMES.test(key)) return DOUBTFUL;
  const isVerbHere = PRONOUNS.has(before) || MODALS.has(before);
  const endsPhrase = after === "" || FUNCTION_WORDS.has(after);
  if (isNounAndVerb(key) && !isVerbHere && !(endsPhrase && !DETERMINERS.has(after))) return DOUBTFUL;
  return association(before, key) + association(key, after) > -3 ? LIKELY : DOUBTFUL;
}

/** The words of the clause up to and with the one at a position. */
function clauseUpTo(tokens: readonly Token[], last: number): string {
  let from = last;
  while (from > Math.max(0, last - 9) && runsOn(tokens[from])) from--;
  return tokens
    .slice(from, last + 1)
    .map(({ key }) => key || "0")
    .join(" ");
}

function mayEndClause(tokens: readonly Token[], first: number, key: string): boolean {
  const clause = clauseUpTo(tokens, first);
  // No clause ends in "the" or "and", and after "need" a "to" belongs to the next verb.
  const canEnd =
    !DETERMINERS.has(key) && !CONJUNCTIONS.has(key) && !/\b(?:need|want|ha[sv]e?|able|going)s? to$/.test(clause);
  return canEnd && (PARTED_VERB.test(clause) || OBJECT_FIRST.test(clause));
}

function confidenceOf(tokens: readonly Token[], first: number, key: string): number {
  const [before, after] = [keyBefore(tokens, first), keyAfter(tokens, first + 1)];
  // With nothing before to go by, the first of two tiny words may stand for any other: "is is" for "it is".
  const opensClause = key.length <= 2 && before === "" && tokens[first]?.gap === "pause";
  if (opensClause || PARTICLE_VERBS[key]?.test(before) || OWN_PHRASES.test(`${key} ${after}`)) return DOUBTFUL;
  if (mayEndClause(tokens, first, key)) return DOUBTFUL;
  const readings = otherReadings(key, before);
  const rival = Math.max(...readings.map((reading) => fitBetween(before, reading, after)));
  if (rival + EXTRA_WORD - OTHER_SLIP_COST > fitBetween(before, [key], after)) return DOUBTFUL;
  return FUNCTION_WORDS.has(key) || /^(?:up|out|off)$/.test(key)
    ? 0.98
    : contentWordConfidence(tokens, before, key, after);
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
    const endsCompound = isJoined(first) && !(key === "or" && tokens[at - 2]?.key === "and");
    if (endsCompound || isJoined(tokens[at + 1]) || /^['’(]/.test(text.charAt(second.end))) continue;
    if (tokens[at - 2]?.key === key || tokens[at + 1]?.key === key || (key.length < 2 && key !== "a")) continue;
    const isCaseAlike = first.isCapitalised === second.isCapitalised;
    const opensSentence = first.gap === "start" && !second.isCapitalised;
    if (!FUNCTION_WORDS.has(key) && (first.isCapitalised || second.isCapitalised) && !opensSentence) continue;
    if (!(isCaseAlike || opensSentence) || !lexicon().is(key, Trait.english)) continue;
    const edit = removal(passage, first, second);
    if (!edit || isGrammatical(tokens, at - 1, key)) continue;
    const isUnsure = !isCaseAlike && !FUNCTION_WORDS.has(key);
    const byContext = isUnsure ? DOUBTFUL : confidenceOf(tokens, at - 1, key);
    hits.push({
      rule: "repeated-word",
      start: first.start,
      end: second.end,
      suggestions: [text.slice(first.start, first.end)],
      confidence: isImperative(tokens, at - 1, key) ? LIKELY : byContext,
      reason: `\`${key}\` is written twice`,
      edit,
    });
  }
  return hits;
}

const isDoubled: Cue = (before, word) => before === word;

export const repeatedWord: PassageRule = {
  name: "repeated-word",
  cueFor: (word) => (word === "" ? undefined : isDoubled),
  find,
  mustFlag: {
    "Send the the parcel by post.": "Send the parcel by post.",
    "The the parcel is late.": "The parcel is late.",
    "Put the parcel on the\nthe top shelf.": "Put the parcel on the\ntop shelf.",
    "> Put it with\n> with `care`.": "> Put it\n> with `care`.",
    "To go on, select select **Add**.": "To go on, select **Add**.",
    "Close close the lid.": "Close the lid.",
    "This is a more more useful box for it.": "This is a more useful box for it.",
    "Send letters and/or or parcels.": "Send letters and/or parcels.",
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
