import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import type { Token } from "../../markdown/tokens.js";
import { type Hit, isPlainlySpaced, type Passage } from "../passage.js";
import type { PassageRule } from "./rule.js";

/** Shorter runs of capitals are acronyms. */
const SHORTEST = 6;
const CONFIDENCE = 0.95;

function isOnlyMisspelling(word: string): boolean {
  return (
    word.length >= SHORTEST &&
    (lexicon().traits(word) & (Trait.misspelling | Trait.technical | Trait.rare | Trait.personalName)) ===
      Trait.misspelling
  );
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
    const isInShout =
      (isPlainlySpaced(passage, at) && isShoutedEnglish(tokens[at - 1])) ||
      (isPlainlySpaced(passage, at + 1) && isShoutedEnglish(tokens[at + 1]));
    if (!right || rival || !isInShout) return [];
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
  mustFlag: { "DO NOT SEPERATE THE PAGES.": "DO NOT SEPARATE THE PAGES." },
  mustNotFlag: ["Set ENVIROMENT before you start.", "The TEH UNIT is off.", "Set the AWS ENVIROMENT first."],
};
