import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type Block, type DocumentFormat, Unread } from "../../src/formats/format.js";
import { formatNamed } from "../../src/formats/index.js";
import { readDocument, sourceOf } from "../../src/formats/read.js";
import { chooseFiles } from "../../src/scan/choose-files.js";
import { openFolder } from "../../src/terminal/folder-source.js";
import { decode } from "../../src/text/encoding.js";
import { passageOf } from "../../src/text/passage.js";
import { shownText } from "../../src/text/shown.js";
import type { Row } from "../rows.js";
import { compare, inTurn, timeScan } from "./timing.js";

const MOST_RATIO = 1.25;
const FORMATS: readonly DocumentFormat[] = ["rst", "asciidoc", "notebook", "text"];

function asMarkdown(block: Block): string {
  if (block.role === "code") return `~~~~~~~~\n${sourceOf(block)}\n~~~~~~~~`;
  const text = shownText(passageOf(block, sourceOf(block))).trim();
  return block.role === "heading" ? `# ${text}` : text;
}

/** Copies a project's files of one format, and writes the same prose and code as Markdown. */
async function gather(project: string, format: DocumentFormat, own: string, markdown: string): Promise<void> {
  for (const { path, skipped } of await chooseFiles(openFolder(project), [format])) {
    const text = skipped ? undefined : decode(readFileSync(join(project, path)))?.text;
    const document = text === undefined ? undefined : readDocument(path, text, [format]);
    if (!document || document instanceof Unread) continue;
    const [copy, twin] = [
      join(own, basename(project), path),
      join(markdown, basename(project), `${path.replace(/\.\w+$/, "")}.md`),
    ];
    cpSync(join(project, path), copy);
    mkdirSync(dirname(twin), { recursive: true });
    writeFileSync(twin, `${document.blocks.map(asMarkdown).join("\n\n")}\n`);
  }
}

/** A first scan of each format's files, beside one of the same words in Markdown. */
export async function measureFormats(projects: readonly string[], rounds: number, work: string): Promise<Row[]> {
  const rows: Row[] = [];
  for (const format of FORMATS) {
    const [own, markdown] = [join(work, format), join(work, `${format}-markdown`)];
    mkdirSync(own);
    for (const project of projects) await gather(project, format, own, markdown);
    if (readdirSync(own).length === 0) continue;
    const name = `${formatNamed(format).label} files, against the same words in Markdown`;
    rows.push(compare(name, MOST_RATIO, inTurn(rounds, [() => timeScan([own]), () => timeScan([markdown])])));
  }
  return rows;
}
