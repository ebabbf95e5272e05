// No `Guard`, since it looks beyond the passage: the same block quote may follow another paragraph in another file.

import { MESSAGE } from "./message.js";
import { OLD_SOURCE, OLD_YEAR } from "./old-text.js";

/** For the reader, like a guard's name. */
export const ANNOUNCED_QUOTATION = "the paragraph above says that these are someone else's words";

const ANNOUNCES_MESSAGE = new RegExp(
  String.raw`\b(?:see|get|receive|encounter|show|print|display|return|throw|with|following)s?\b[^.:]{0,30}\b${MESSAGE}\b[^.:]{0,30}:$`,
  "i",
);
const ANNOUNCES_ADVICE = /\b(?:fix|resolve|avoid|steps|causes?|reasons?|check|try|do the|make sure)\b[^.]*$/i;

/** Whether a paragraph says that the block quote below it is a program's message or an old text. */
export function announcesQuotation(paragraph: string): boolean {
  const end = paragraph.trimEnd().slice(-160);
  if (!end.endsWith(":") || ANNOUNCES_ADVICE.test(end)) return false;
  return ANNOUNCES_MESSAGE.test(end) || OLD_YEAR.test(end) || OLD_SOURCE.test(end);
}
