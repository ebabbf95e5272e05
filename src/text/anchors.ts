import { LETTER } from "./letters.js";

const FRAGMENT = new RegExp(String.raw`(?:#(?:user-content-)?|\?id=)([${LETTER}\d%_-][${LETTER}\d%_.:+-]{0,300})`, "g");

/**
 * Site generators slug a heading in different ways, but all keep its letters in order. Digits go too, since a
 * repeated heading gains a number.
 */
export function anchorKey(text: string): string {
  return text.toLowerCase().replace(/%[\da-f]{2}|[^a-z]/g, "");
}

/** The keys that a heading with these words may have. */
export function anchorKeys(words: string): string[] {
  return [words, words.normalize("NFD"), words.replaceAll("&", "and")].map(anchorKey);
}

/** The key of the first group of each match. */
export function keysMatching(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (link) => anchorKey(link[1] ?? ""));
}

/** Keys of the headings that the addresses in a text may lead to. */
export function fragmentKeys(text: string): string[] {
  return text.includes("#") || text.includes("?id=") ? keysMatching(text, FRAGMENT) : [];
}
