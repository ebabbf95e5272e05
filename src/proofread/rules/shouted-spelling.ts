import { AUXILIARIES, MODALS } from "../../lexicon/function-words.js";
import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import type { Token } from "../../markdown/tokens.js";
import { type Hit, isPlainlySpaced, keyAfter, keyBefore, type Passage } from "../passage.js";
import type { PassageRule } from "./rule.js";

/** Shorter runs of capitals are acronyms, unless there is shouting on both sides. */
const SHORTEST = 5;
/** Alone in capitals, a word this long is stressed if a verb leads to it: "is NECCESSARY for". */
const SHORTEST_ALONE = 7;
const CONFIDENCE = 0.95;

function isOnlyMisspelling(word: string): boolean {
  return (
    word.length > 2 &&
    (lexicon().traits(word) & (Trait.misspelling | Trait.technical | Trait.rare | Trait.personalName)) ===
      Trait.misspelling
  );
}

function isStressed(tokens: readonly Token[], at: number, right: string): boolean {
  const [before, after] = [keyBefore(tokens, at), keyAfter(tokens, at)];
  if (right.length < SHORTEST_ALONE) return false;
  const followsVerb = AUXILIARIES.has(before) || MODALS.has(before);
  return right.endsWith("ly") ? before !== "" : followsVerb && lexicon().pairFrequency(right, after) > 0;
}

function find(passage: Passage): Hit[] {
  const { text, tokens } = passage;
  const isShouted = ({ start, end, key }: Token): boolean =>
    key.length > 1 && text.slice(start, end) === key.toUpperCase();
  const isShoutedEnglish = (token: Token | undefined): boolean =>
    token !== undefined &&
    isShouted(token) &&
    (lexicon().traits(token.key) & (Trait.english | Trait.proper)) === Trait.english;
  return tokens.flatMap((token, at): Hit[] => {
    if (!isShouted(token) || !isOnlyMisspelling(token.key)) return [];
    const [right, rival] = lexicon().listedCorrections(token.key);
    const shoutedSides =
      Number(isPlainlySpaced(passage, at) && isShoutedEnglish(tokens[at - 1])) +
      Number(isPlainlySpaced(passage, at + 1) && isShoutedEnglish(tokens[at + 1]));
    const isInShout = shoutedSides >= (token.key.length < SHORTEST ? 2 : 1);
    if (!right || rival || !(isInShout || isStressed(tokens, at, right))) return [];
    const { start, end } = token;
    return [
      {
        rule: "spelling",
        start,
        end,
        suggestions: [right.toUpperCase()],
        confidence: CONFIDENCE,
        reason: `a known misspelling of \`${right}\``,
      },
    ];
  });
}

/** One word in capitals may be a constant or an acronym. Among other words in capitals, it is prose. */
export const shoutedSpelling: PassageRule = {
  name: "spelling",
  cueFor: (word) => (isOnlyMisspelling(word) ? () => true : undefined),
  find,
  mustFlag: {
    "DO NOT SEPERATE THE PAGES.": "DO NOT SEPARATE THE PAGES.",
    "READ TEH LABEL FIRST.": "READ THE LABEL FIRST.",
    "A stamp is NECCESSARY for each parcel.": "A stamp is NECESSARY for each parcel.",
    "Call us IMMEDIATLY.": "Call us IMMEDIATELY.",
  },
  mustNotFlag: [
    "Set ENVIROMENT before you start.",
    "The TEH UNIT is off.",
    "Set the AWS ENVIROMENT first.",
    "The mode is SEPERATE.",
  ],
};
