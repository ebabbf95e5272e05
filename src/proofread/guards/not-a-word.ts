import { around } from "../../text/shown.js";
import type { Guard } from "./guard.js";

// The tokeniser passes these as words. Telling them apart there would cost time on every word, not on every hit.

const REACH = 80;
const TICKET_OR_TOKEN = /^[A-Z]+-\d+-|[a-z]\d+[a-z]+\d|\d[a-z]+\d+[a-z]|[a-z][A-Z][a-zA-Z]*\d|\d[A-Z][a-z]/;
const PATH =
  /\/.*-|^(?:[a-z]|src|lib|bin|etc|usr|var|tmp|docs?|conf|configs?|scripts|assets|tests|examples|pkg|cmd|feature|feat|fix|bugfix|hotfix|origin)\//;
const SETTING = /^[ \t]*:?[a-z][\w-]*:[ \t]+[\w-]+\r?$/;
const HEADER_LINES = /^(?:[A-Z][\w-]{0,40}: [^\n]{0,200}(?:\n|$)){2,20}$/;

/** Cut by a hyphen at a line's end, or by an apostrophe: "success-⏎ful", "nothin'". */
function isFragment(before: string, word: string, after: string): boolean {
  const isClipped = word.endsWith("in") && /^['’](?!\w)/.test(after) && !/(?:^|\s)['‘]\w[^'’]*$|['‘]$/.test(before);
  return isClipped || /[a-z]-\r?\n$/.test(before) || /^-\r?\n/.test(after);
}

/** Part of a random token, a branch's name, a path, a disguised address or a page's metadata. */
function isMachineText(text: string, before: string, word: string, after: string): boolean {
  const joined = `${/[\w/-]*$/.exec(before)?.[0]}${word}${/^[\w/-]*/.exec(after)?.[0]}`;
  const line = `${before.slice(before.lastIndexOf("\n") + 1)}${word}${after.split("\n", 1)[0]}`;
  const isSetting = text.includes("\n") && SETTING.test(HEADER_LINES.test(text) ? line.toLowerCase() : line);
  return isSetting || TICKET_OR_TOKEN.test(joined) || PATH.test(joined) || /^ ?[[(]at[\])]/i.test(after);
}

export const NOT_A_WORD: Guard = {
  name: "it may be part of a path, a token or a setting",
  applies({ passage, hit }) {
    const { before, inside, after } = around(passage, hit, REACH);
    return isFragment(before, inside, after) || isMachineText(passage.text, before, inside, after);
  },
  examples: ["Copy the values from config/defualt before you start.", "The trip was a success-\nful one for us all."],
};
