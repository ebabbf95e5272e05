import { AUXILIARIES, MODALS } from "../../lexicon/function-words.js";
import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import { around, spanAt } from "../../text/shown.js";
import type { Token } from "../../text/tokens.js";
import { isPlainlySpaced, keyAfter, keyBefore, runsOn } from "../hit.js";
import type { Guard, Winner } from "./guard.js";

/** Most surnames and brands that resemble a common word are this short. */
const SHORT_NAME = 9;
const TITLE = /^(?:mr|mrs|ms|dr|prof|professor|sir|st|saint|lake|mount)$/;
const AFTER_NAME = /^(?:[™®]| et al\b| \(\d{4}\))/;
const BEFORE_NAME = /(?:(?:^|[\s.])[A-Z]\. |\b(?:[Aa]uthors?|[Mm]aintainers?|[Bb]y|[Tt]hanks to):? )$/;
/** A word and the initials of a kind of software. */
const PRODUCT_NAME = /^(.{4,})(os|js|db|fs|ql|ui|ml)$/;
/** Shorter runs of capitals are acronyms, unless there is shouting on both sides. */
const SHORTEST_SHOUTED = 5;
/** Alone in capitals, a word this long is stressed if a verb leads to it: "is NECCESSARY for". */
const SHORTEST_STRESSED = 7;

/** Capitalised, and no ordinary word: a first name, a surname, a brand. */
function isName(token: Token | undefined): boolean {
  if (!token?.isCapitalised || token.kind !== "word") return false;
  const traits = lexicon().traits(token.key);
  return (
    TITLE.test(token.key) ||
    !(traits & (Trait.english | Trait.technical)) ||
    (traits & (Trait.proper | Trait.technical)) === Trait.proper
  );
}

function isPartOfName({ passage: { tokens }, reading: { at, slip } }: Winner): boolean {
  const [previous, token, next] = [tokens[at - 1], tokens[at] as Token, tokens[at + 1]];
  const [leads, follows] = [runsOn(token) && isName(previous), runsOn(next) && isName(next)];
  if (token.isCapitalised) return token.kind === "word" && token.key.length <= SHORT_NAME && (leads || follows);
  const isBetweenCapitals = previous?.isCapitalised && previous.gap !== "start" && next?.isCapitalised;
  return slip !== "missing" && token.key.length <= 3 && isBetweenCapitals === true && (leads || follows);
}

/** Nothing tells which of two spellings of a surname is its owner's. */
function isSurname({ passage: { tokens }, reading: { at, meant } }: Winner): boolean {
  const [previous, token] = [tokens[at - 1], tokens[at] as Token];
  const followsFirstName = previous?.isCapitalised === true && lexicon().is(previous.key, Trait.personalName);
  return token.isCapitalised && runsOn(token) && followsFirstName && !lexicon().is(meant, Trait.english);
}

function mayBeName({ passage, hit }: Winner): boolean {
  const { before, inside: word, after } = around(passage, hit, 40);
  const opensPair = word.length < 8 && /^ (?:and|&) [A-Z][a-z]+ (?![A-Z])/.test(after);
  return /^[A-Z]/.test(word) && (opensPair || AFTER_NAME.test(after) || (word.length < 10 && BEFORE_NAME.test(before)));
}

function isLoneCapitals({ passage, reading: { at, written, meant } }: Winner): boolean {
  const { text, tokens } = passage;
  const isShouted = (token: Token | undefined): token is Token =>
    token !== undefined && token.key.length > 1 && text.slice(token.start, token.end) === token.key.toUpperCase();
  if (!isShouted(tokens[at])) return false;
  const isShoutedEnglish = (token: Token | undefined): boolean => isShouted(token) && lexicon().isOrdinary(token.key);
  const shoutedSides =
    Number(isPlainlySpaced(passage, at) && isShoutedEnglish(tokens[at - 1])) +
    Number(isPlainlySpaced(passage, at + 1) && isShoutedEnglish(tokens[at + 1]));
  const [before, after] = [keyBefore(tokens, at), keyAfter(tokens, at)];
  const followsVerb = (AUXILIARIES.has(before) || MODALS.has(before)) && lexicon().pairFrequency(meant, after) > 0;
  const isStressed = meant.length >= SHORTEST_STRESSED && (meant.endsWith("ly") ? before !== "" : followsVerb);
  return shoutedSides < (written.length < SHORTEST_SHOUTED ? 2 : 1) && !isStressed;
}

export const PART_OF_NAME: Guard = {
  name: "it is part of a name",
  silences: true,
  applies: isPartOfName,
  examples: ["The guide was written by Dr Recieve last year.", "The ferry sails to Gleann an Choire twice a day."],
};

export const NAME: Guard = {
  name: "it may be a name",
  applies: (winner) => mayBeName(winner) || isSurname(winner),
  examples: ["We use Succesful® glue for the labels.", "The method is that of J. Thier, who wrote it down."],
};

export const CONSTANT: Guard = {
  name: "a lone word in capitals is a constant or an acronym",
  silences: true,
  slips: ["misspelling"],
  applies: isLoneCapitals,
  examples: ["Set ENVIROMENT before you start.", "The mode is SEPERATE."],
};

export const HANDLE: Guard = {
  name: "it may be someone's handle",
  slips: ["misspelling"],
  applies({ passage, reading: { candidate, written }, hit }) {
    const { before, inside, after } = around(passage, hit, 20);
    if (candidate?.isListed || inside !== written) return false;
    const link = spanAt(passage, "link", hit.start);
    const isLink = link !== undefined && around(passage, link, 1).inside === inside;
    const isCredited =
      /\b(?:[Tt]hanks(?: to)?,?|cc|(?:ed|tten) by) $/.test(before) &&
      (isLink || /^(?:[.,!)]| for | in |$)/.test(after));
    const isAside = before.endsWith("(") && /^\)\s*(?:\[?#\d|$)/.test(after);
    return (isLink && /(?:^|[^!\w] |[(-] ?)$/.test(before)) || isCredited || isAside;
  },
  examples: [
    "The idea came up in a thread. - [carpentr](https://example.com/t/1)",
    "Thanks to carpentr for the report.",
  ],
};

export const PRODUCT: Guard = {
  name: "it may be a product's name",
  slips: ["misspelling"],
  applies({ reading: { written, meant } }) {
    const [, stem = "", ending = ""] = PRODUCT_NAME.exec(written) ?? [];
    return lexicon().isOrdinary(stem) && !meant.endsWith(ending);
  },
  examples: ["We booted phantomos in a virtual machine.", "The rows are kept in recordfs for a year."],
};
