import { UNSEEN } from "./fillers.js";

const REACH = 400;
/** A single quote that opens a word, and none that ends one since. */
const OPEN_QUOTATION = new RegExp(String.raw`(?:^|[\s(["“${UNSEEN}])['‘](?=\S|$)(?:[^'’]|['’](?=[a-z]))*$`, "i");

/** Whether an apostrophe follows these words and closes no quotation. */
export function endsInStrayApostrophe(text: string, start: number, end: number): boolean {
  if (!/^['’](?![\w'’])/.test(text.slice(end, end + 2))) return false;
  return !OPEN_QUOTATION.test(text.slice(Math.max(0, start - REACH), start));
}
