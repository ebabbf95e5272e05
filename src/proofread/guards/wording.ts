import { around } from "../../text/shown.js";
import type { Token } from "../../text/tokens.js";
import { keyBefore } from "../hit.js";
import { articleFor, isArticle } from "../readings/article.js";
import type { Guard, Winner } from "./guard.js";

const IN_QUOTATION = /(?:^|[\s(])["“][^\s"“”][^"“”]*$/;

/** Whether the mend would leave "a" before a vowel, or "an" before a consonant. */
function breaksArticle({ passage: { text, tokens }, reading: { at, meant } }: Winner): boolean {
  const [article, next] = [keyBefore(tokens, at), tokens[at + 1]];
  const follower = meant || text.slice(next?.start ?? 0, next?.end ?? 0);
  return isArticle(article) && (articleFor(follower) ?? article) !== article;
}

/** A label, a title or a quotation keeps its own grammar, and the sentence around it does not run through it. */
function isSetOff({ passage, reading: { at, slip }, hit }: Winner): boolean {
  const crossesMarkup = (slip === "missing" || slip === "extra") && (passage.tokens[at] as Token).gap === "markup";
  return crossesMarkup || IN_QUOTATION.test(around(passage, hit, 120).before);
}

export const BREAKS_ARTICLE: Guard = {
  name: "the article before it would no longer fit",
  silences: true,
  slips: ["look-alike", "form", "missing", "extra"],
  applies: breaksArticle,
  examples: ["This is a the error that we see most."],
};

export const SET_OFF: Guard = {
  name: "a quotation, link or label may have its own grammar",
  slips: ["look-alike", "form", "missing", "extra"],
  applies: isSetOff,
  examples: ['The page says "this file can be use by anyone" in red.', "You need **follow** the steps in order."],
};
