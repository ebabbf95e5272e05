import { cpSync, mkdirSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { DocumentFormat } from "../../src/formats/format.js";
import { formatNamed } from "../../src/formats/index.js";
import { indexRepository } from "../../src/scan/index-repository.js";
import { openFolder } from "../../src/terminal/folder-source.js";
import { tallyWords } from "../../src/vocabulary/tally-words.js";
import type { Row } from "../rows.js";
import { markdownIn } from "../server/corpus.js";
import { inTurn, medianRatio, medianSeconds, timeScan } from "./timing.js";

const MOST_RATIO = 1.25;
const FORMATS: readonly DocumentFormat[] = ["rst", "asciidoc", "notebook", "text"];

function copy(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  cpSync(from, to);
}

/** Of English prose. Copies of a passage count once, as they are read once. */
async function wordsIn(folder: string): Promise<number> {
  return tallyWords(await indexRepository(openFolder(folder))).uses.reduce((sum, uses) => sum + uses, 0);
}

/** Gathers all of the projects' files of one format in one folder. */
async function gather(projects: readonly string[], format: DocumentFormat, folder: string): Promise<void> {
  for (const project of projects) {
    const { files } = await indexRepository(openFolder(project), { formats: [format] });
    for (const { path } of files.filter((file) => file.format === format))
      copy(join(project, path), join(folder, basename(project), path));
  }
}

/** Copies pages until they have that many words, since a short scan is mostly its start. */
async function gatherMarkdown(pages: readonly string[], words: number, folder: string): Promise<void> {
  mkdirSync(folder);
  for (let [copied, have] = [0, 0]; have < words; have = await wordsIn(folder)) {
    const more = copied === 0 ? 1 : Math.ceil((0.5 * copied * (words - have)) / Math.max(have, words / 20));
    if (copied >= pages.length) throw new Error("the corpus has too little Markdown to compare with");
    for (const page of pages.slice(copied, copied + more)) copy(page, join(folder, `${copied++}-${basename(page)}`));
  }
}

/** A first scan of each format's files, beside one of as much Markdown from `repository`. */
export async function measureFormats(
  projects: readonly string[],
  repository: string,
  rounds: number,
  work: string,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const format of FORMATS) {
    const [own, markdown] = [join(work, format), join(work, `${format}-markdown`)];
    mkdirSync(own);
    await gather(projects, format, own);
    if (readdirSync(own).length === 0) continue;
    const words = await wordsIn(own);
    await gatherMarkdown(markdownIn(repository), words, markdown);
    const [ours = [], theirs = []] = inTurn(rounds, [() => timeScan([own]), () => timeScan([markdown])]);
    const ratio = (medianRatio(ours, theirs) * (await wordsIn(markdown))) / words;
    rows.push({
      name: `Time for a word of ${formatNamed(format).label} files, against Markdown`,
      figure: `${ratio.toFixed(2)} × (${medianSeconds(ours).toFixed(2)} s for ${words} words)`,
      target: `≤ ${MOST_RATIO} ×`,
      met: ratio <= MOST_RATIO,
    });
  }
  return rows;
}
