import { CONJUNCTIONS, DETERMINERS, FUNCTION_WORDS } from "../../lexicon/function-words.js";
import { commonWords } from "../../model/common-words.js";
import { phraseKey } from "../../model/world.js";
import type { Token } from "../../text/tokens.js";
import { phraseNumber } from "../../vocabulary/count-phrases.js";
import { keyAfter, keyBefore, runsOn } from "../hit.js";
import type { Guard, Winner } from "./guard.js";

// Right doubles are too rare in any text for their shapes to be learned.

/** Doubled for emphasis, as a sound, as filler or as a type's name. */
const DOUBLES_WELL = new Set(
  `had her very really many much more less far so no yes long well now again over ever never super too bad big blah bla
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
/** Or in the preposition of an infinitive: "a shelf to stand it on on the left". */
const INFINITIVE_FIRST =
  /\b(?:the|an?|any|each|which|what) (?:\w+ ){1,2}to \w+ (?:it |them )?(?:on|in|to|with|from|at|for)$/;
/** The second of the pair may open a phrase of its own: "set up up to ten". */
const OWN_PHRASES = /^(?:up (?:to|front|until)|out of|off (?:of|the))$/;
/** "What it is is simple", "what we do do". */
const CLEFT =
  /\b(?:what|whatever|who|where|how|which|why|all|whether|whoever|wherever) (?:\w+ ){1,5}(?:is|was|are|do|does|did)$/;
/** A field is often named after its kind: "the name name", "as user user". */
const FIELD_NAMES = /^(?:name|type|key|string|user|root|admin|guest|password)$/;

/** A pair of words is usual if this many organisations write it. */
const USUAL = 6;

interface Pair {
  key: string;
  before: string;
  after: string;
  /** The words of the clause, up to and with the first of the two. */
  clause: string;
  next: Token | undefined;
}

function pairOf({ passage: { tokens }, reading: { at, written } }: Winner): Pair {
  const first = tokens[at + 1]?.key === written ? at : at - 1;
  let from = first;
  while (from > Math.max(0, first - 9) && runsOn(tokens[from])) from--;
  const clause = tokens.slice(from, first + 1).map(({ key }) => key || "0");
  const [before, after] = [keyBefore(tokens, first), keyAfter(tokens, first + 1)];
  return { key: written, before, after, clause: clause.join(" "), next: tokens[first + 2] };
}

function isGrammatical({ key, before, after, clause }: Pair): boolean {
  // The second "that" cannot be a pronoun before a determiner or another pronoun.
  if (key === "that") return !/^(?:the|a|an|this|these|those|it|we|you|they|there)$/.test(after);
  if (DOUBLES_WELL.has(key)) return !(/^(?:more|less)$/.test(key) && before === "a");
  return CLEFT.test(clause);
}

function mayEndClause({ key, clause }: Pair): boolean {
  // No clause ends in "the" or "and", and after "need" a "to" belongs to the next verb.
  const canEnd =
    !DETERMINERS.has(key) && !CONJUNCTIONS.has(key) && !/\b(?:need|want|ha[sv]e?|able|going)s? to$/.test(clause);
  return canEnd && [PARTED_VERB, OBJECT_FIRST, INFINITIVE_FIRST].some((pattern) => pattern.test(clause));
}

/** A verb before a compound that starts with it ("we label label printers"), or a thing whose name is doubled. */
function mayBeTwoWords({ key, before, after, next }: Pair, { house, world }: Winner): boolean {
  if (FUNCTION_WORDS.has(key)) return false;
  const isBeforeNoun = next?.gap === "space" && !FUNCTION_WORDS.has(after) && !/(?:ing|ly|ed)$/.test(key);
  const isVerbHere = /^(?:|i|we|you|they|it|to|can|will|must|should|may)$/.test(before);
  const words = commonWords();
  const users = world.phraseUsers(phraseKey(words.symbolOf(before), words.symbolOf(key)));
  const isUsualAlone = before !== "" && (users >= USUAL || house.contexts(phraseNumber([before, key])) > 1);
  return (
    FIELD_NAMES.test(key) || words.uses(key) === 0 || (isBeforeNoun && isVerbHere) || (after === "" && !isUsualAlone)
  );
}

/** An operator of logic is no adverb or conjunction: "not not P". */
function mayBeOperator({ key, before, next }: Pair): boolean {
  const isOperand = next?.kind === "literal" || (next?.key.length === 1 && next.key !== "a");
  return key === "not" && (isOperand || before === "");
}

export const DOUBLED_ON_PURPOSE: Guard = {
  name: "English doubles this word",
  silences: true,
  slips: ["doubled", "stand-in"],
  applies: (winner) => isGrammatical(pairOf(winner)),
  examples: [
    "She said that that parcel was late.",
    "What this parcel is is a mystery.",
    "It is a very very small box.",
  ],
};

export const TWO_JOBS: Guard = {
  name: "each of the two words may have its own job",
  slips: ["doubled", "stand-in"],
  applies(winner) {
    const pair = pairOf(winner);
    const isParticle = PARTICLE_VERBS[pair.key]?.test(pair.before) || OWN_PHRASES.test(`${pair.key} ${pair.after}`);
    return isParticle || mayEndClause(pair) || mayBeTwoWords(pair, winner) || mayBeOperator(pair);
  },
  examples: [
    "Please log in in the morning.",
    "Pick the branch you push to to deploy.",
    "Find a shelf to stand it on on the left.",
    "We label label printers with their room.",
    "It follows that not not Q holds.",
  ],
};
