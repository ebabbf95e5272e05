import { NAME_SUFFIX } from "./count-words.js";
import { ALL_WORDS, type Usage } from "./vocabulary.js";

/** A word's counts as people read them. */
export interface ProseUsage extends Omit<Usage, "capitalised"> {
  /** Those of the uses that have a capital after the first letter. */
  asName: number;
}

/** The words of prose among summed shares, with their uses as names, and without the contexts that repositories only repeat. */
export function proseUsage(sums: ReadonlyMap<string, Usage>): Map<string, ProseUsage> {
  const found = new Map<string, ProseUsage>();
  const copies = new Map<string, number>();
  for (const [entry, { uses, repositories }] of sums) {
    const marked = /^(.+)~/.exec(entry)?.[1];
    if (marked) copies.set(marked, (copies.get(marked) ?? 0) + Math.max(0, repositories - 1));
    else if (entry !== ALL_WORDS && (uses > 0 || entry.endsWith(NAME_SUFFIX))) {
      const word = entry.replace(NAME_SUFFIX, "");
      const [plain, named] = [sums.get(word), sums.get(word + NAME_SUFFIX)];
      const [asName, contexts, code] = [named?.code ?? 0, plain?.contexts ?? 0, plain?.code ?? 0];
      const all = {
        uses: (plain?.uses ?? 0) + asName,
        repositories: (plain?.repositories ?? 0) + (named?.capitalised ?? 0),
      };
      if (all.uses > 0) found.set(word, { ...all, asName, contexts, code });
    }
  }
  for (const [word, usage] of found) {
    if (usage.contexts > 1) usage.contexts = Math.max(1, usage.contexts - (copies.get(word.slice(0, 30)) ?? 0));
  }
  return found;
}
