import { endsInStrayApostrophe } from "../text/single-quotes.js";
import type { Hit } from "./hit.js";

const APOSTROPHE = /['’]/;

/** A contraction whose apostrophe was typed too late loses that one as it gains the right one. */
export function withStrayApostrophe(text: string, hit: Hit): Hit {
  const { start, end, suggestions, edit } = hit;
  const gainsOne = APOSTROPHE.test(suggestions[0]) && !APOSTROPHE.test(text.slice(start, end));
  if (edit || !gainsOne || !endsInStrayApostrophe(text, start, end)) return hit;
  return { ...hit, edit: { start, end: end + 1, after: suggestions[0] } };
}
