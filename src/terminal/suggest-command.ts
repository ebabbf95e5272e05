import { createInterface } from "node:readline";
import type { Command } from "commander";
import { type SuggestOptions, suggest } from "../proofread/suggest.js";
import { print, printable } from "./output.js";

export const examples = ["proofpull suggest recieve seperate", "proofpull suggest < words.txt"];

function answer(words: readonly string[], options: SuggestOptions): Promise<void> {
  return print(words.map((word) => `${[printable(word), ...suggest(word, options)].join("\t")}\n`).join(""));
}

export function define(command: Command): void {
  command
    .argument("[word...]", "words to correct; if none is given, they are read from standard input")
    .option("--without-list", "leave out the list of known misspellings")
    .action(async (words: string[], options: SuggestOptions) => {
      if (words.length > 0) return answer(words, options);
      for await (const line of createInterface({ input: process.stdin }))
        await answer(line.match(/\S+/g) ?? [], options);
    });
}
