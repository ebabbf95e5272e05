import { isListable } from "../../checkers/word-lists/word-list.js";
import { isDocument } from "../../formats/index.js";
import { lexicon } from "../../lexicon/lexicon.js";
import { Trait } from "../../lexicon/traits.js";
import { scan } from "../../scan/scan.js";
import type { WordReport } from "../../scan/word-report.js";
import type { FileSettings } from "../../settings/settings.js";
import { plural, say } from "../output.js";
import { progressBar } from "../progress.js";
import { addWords } from "./edit.js";
import { type Project, shown } from "./project.js";

const LEAST_FILES = 2;
const LEAST_LETTERS = 3;

async function wordsOf({ source, settings }: Project): Promise<WordReport[]> {
  // A typo in an excluded file is never reported, and would pass for a term.
  const isRead = ({ excludedBy, isFixture }: FileSettings): boolean => !excludedBy && !isFixture;
  const files = source.files.filter(({ path }) => !isDocument(path) || isRead(settings.forFile(path)));
  const bar = progressBar(process.stderr);
  const options = { rules: { spelling: true, correction: true }, onProgress: bar.update };
  return (await scan([{ ...source, files }], options).finally(bar.clear)).words();
}

function table(heading: string, words: readonly WordReport[]): string[] {
  const label = ({ word, replacement }: WordReport): string => (replacement ? `${word} → ${replacement}` : word);
  const width = words.reduce((widest, word) => Math.max(widest, Math.min(label(word).length, 40)), 0);
  const rows = words.map((word) => `  ${label(word).padEnd(width)}  ${plural(word.files, "file")}`);
  return words.length > 0 ? [heading, ...rows, ""] : [];
}

export async function learn(project: Project, write: boolean): Promise<void> {
  const { source, settings, lists } = project;
  if (!settings.config.enabled)
    throw new Error(`nothing to learn in ${source.root}: its config says \`enabled: false\``);
  const { forbids } = settings.forFile("README.md");
  const unknown = (await wordsOf(project))
    .filter(({ verdict, uses, asName = 0 }) => uses > asName && !["english", "technical", "allowed"].includes(verdict))
    .sort((a, b) => b.files - a.files);
  const isTypo = ({ word, replacement }: WordReport): boolean =>
    replacement !== undefined || lexicon().is(word, Trait.misspelling) || forbids(word);
  const terms = unknown.filter(
    (entry) =>
      entry.files >= LEAST_FILES && !isTypo(entry) && entry.word.length >= LEAST_LETTERS && isListable(entry.word),
  );
  await say([
    ...table("Terms that recur:", terms),
    ...table("Likely typos, which are never added:", unknown.filter(isTypo)),
  ]);
  const words = terms.map(({ word }) => word);
  if (words.length === 0) return say(["No new term recurs in two or more files."]);
  if (write) return addWords(project, words);
  return say([`Pass --write to add the ${plural(words.length, "term")} to ${shown(source, lists[0].path)}.`]);
}
