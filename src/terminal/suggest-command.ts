import { createInterface } from "node:readline";
import type { Command } from "commander";
import { type SuggestOptions, suggest } from "../proofread/suggest.js";
import { print, printable } from "./output.js";

export const examples = ["proofpull suggest recieve seperate", "proofpull suggest < words.txt"];

function answer(word: string, options: SuggestOptions): void {
  print([printable(word), ...suggest(word, options)].join("\t"));
}

export function define(command: Command): void {
  command
    .argument("[word...]", "words to correct; if none is given, they are read from standard input")
    .option("--without-list", "leave out the list of known misspellings")
    .action(async (words: string[], options: SuggestOptions) => {
      for (const word of words) answer(word, options);
      if (words.length > 0) return;
      for await (const line of createInterface({ input: process.stdin })) {
        for (const word of line.match(/\S+/g) ?? []) answer(word, options);
      }
    });
}
