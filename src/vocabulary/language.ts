import { lexicon } from "../lexicon/lexicon.js";
import { remembered } from "../lexicon/remembered.js";
import { Trait } from "../lexicon/traits.js";
import { CAPITALISED, GAP_BITS, LITERAL, START, WORD_SHIFT } from "../text/token-flags.js";
import { type Passages, startOf } from "./repository-index.js";

/** What a word says about the language around it. */
export const Accent = { none: 0, english: 1, plainlyEnglish: 2, unknown: 3, foreign: 4 } as const;

/** Function words that no other common language shares. */
const ONLY_ENGLISH =
  /^(?:the|and|that|this|with|you|your|from|which|when|would|should|have|been|these|there|they|it|its|not|can|how|what)$/;

/** Accented, but at home in English. */
const LOANWORD =
  /^(?:café|r[ée]sumé|naïve(?:ly|t[éy])?|façade|cliché|fiancée?|rôle|piñata|jalapeño|entrée|exposé|protégé|décor|soirée|purée|sauté|matinée|crêpe|débris|élite|über)s?$/;

export function accentOf(word: string, traits: number): number {
  if (/[^\0-\x7f]/.test(word)) return LOANWORD.test(word) ? Accent.none : Accent.foreign;
  if (word.length < 2) return Accent.none;
  if (traits & Trait.functionWord && ONLY_ENGLISH.test(word)) return Accent.plainlyEnglish;
  const isEnglish = traits & Trait.english && !(traits & Trait.proper);
  const isPlaceOrPerson = traits & Trait.proper && word.length > 3;
  if (traits & Trait.foreign && !isEnglish && !isPlaceOrPerson) return Accent.foreign;
  if (traits & Trait.foreign && !(traits & Trait.functionWord) && word.length <= 3) return Accent.none;
  if (isEnglish) return Accent.english;
  return traits & (Trait.english | Trait.technical | Trait.misspelling) ? Accent.none : Accent.unknown;
}

export const accentOfWord = remembered((word) => accentOf(word, lexicon().traits(word)));

export const LANGUAGES = ["english", "unclear", "foreign"] as const;
export type Language = (typeof LANGUAGES)[number];

/** From how many words of each accent a stretch of text has. */
function languageOf(counts: Uint32Array): Language {
  const english = counts[Accent.english] as number;
  const plainlyEnglish = counts[Accent.plainlyEnglish] as number;
  const unknown = counts[Accent.unknown] as number;
  const foreign = counts[Accent.foreign] as number;
  const forEnglish = english + 4 * plainlyEnglish;
  if (foreign > 0 && 3 * foreign + 2 * unknown > forEnglish + 1) return "foreign";
  if (unknown >= 3 && unknown > forEnglish) return "foreign";
  return plainlyEnglish > 0 && forEnglish >= 6 + 4 * foreign ? "english" : "unclear";
}

const accentCounts = new Uint32Array(Accent.foreign + 1);

/** A passage's language, and its length in words. `accentAt` gives the accent of a word by its number. */
export function readLanguage(
  { tokens, tokenEnds, unspaced }: Pick<Passages, "tokens" | "tokenEnds" | "unspaced">,
  passage: number,
  accentAt: (id: number) => number,
): { language: Language; size: number } {
  const counts = accentCounts;
  counts[Accent.english] = counts[Accent.plainlyEnglish] = counts[Accent.unknown] = 0;
  // Chinese, Japanese and Thai have a word for about every two characters.
  let size = (unspaced[passage] as number) >> 1;
  counts[Accent.foreign] = size;
  for (let at = startOf(tokenEnds, passage), end = tokenEnds[passage] as number; at < end; at++) {
    const token = tokens[at] as number;
    if (token & LITERAL || (token & CAPITALISED && (token & GAP_BITS) !== START)) continue;
    (counts[accentAt(token >>> WORD_SHIFT)] as number)++;
    size++;
  }
  return { language: languageOf(counts), size };
}

const LOCALES =
  "af|am|ar|az|be|bg|bn|br|bs|ca|cn|cs|cz|da|de|dk|el|eo|es|et|eu|fa|fi|fil|fr|gl|gr|gu|he|hi|hr|hu|hy|id|it|ja|jp|ka|kk|" +
  "km|kn|ko|kr|lt|lv|mk|ml|mn|mr|ms|my|nb|ne|nl|no|pl|pt|ro|ru|se|si|sk|sl|sq|sr|sv|sw|ta|te|th|tl|tr|tw|ua|uk|ur|uz|vi|vn|zh";
const LOCALE = `(?:${LOCALES})(?:[-_]?(?:[a-z]{2}|hans|hant|latn|419))?`;
const LOCALE_FOLDER = new RegExp(`^(?:.*?[/._-])??${LOCALE}/`, "i");
const LOCALE_FILE = new RegExp(`[._-]${LOCALE}\\.\\w+$`, "i");

/**
 * The files that are likely to share a file's language: those under a folder named like a locale, or else those
 * beside it. A file that is itself named like a translation stands alone.
 */
export const languageScope = remembered(
  (path) => LOCALE_FOLDER.exec(path)?.[0] ?? (LOCALE_FILE.test(path) ? path : path.slice(0, path.lastIndexOf("/") + 1)),
);

/** Words in passages of another language, and in all passages. */
export interface LanguageMix {
  foreign: number;
  all: number;
}

/**
 * Which passages of a file are proofread. The English left in a translation is about to be replaced, so none is. In a
 * short file of two languages, or an English one among translations, only those that are surely English are.
 */
export function readableLanguages(
  path: string,
  file: LanguageMix,
  scope: LanguageMix,
  repository: LanguageMix,
): "none" | "english" | "unclear" {
  const share = (mix: LanguageMix): number => mix.foreign / Math.max(1, mix.all);
  const isPartlyForeign = share(file) > 0.15 || (share(scope) > 0.15 && share(file) > 0.02);
  const isNamedAsTranslation = LOCALE_FOLDER.test(path) || LOCALE_FILE.test(path);
  if (isPartlyForeign && isNamedAsTranslation) return "none";
  if (file.foreign >= 80 && share(file) > 0.25) return "none";
  if (scope.foreign - file.foreign >= 200 && share(scope) > 0.5 && share(file) > 0.15) return "none";
  // A page or two in another language cast no doubt on one that has none of it.
  if (file.foreign === 0 && repository.foreign < 200 && !isNamedAsTranslation) return "unclear";
  const saysLittle = file.all < 30;
  return Math.max(share(file), share(scope), saysLittle ? share(repository) : 0) > 0.15 ? "english" : "unclear";
}
