import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Clone } from "./clone.js";
import { mineRepository } from "./mine-repository.js";
import { wordsIn } from "./prose.js";

export interface Source {
  /** `OWNER/NAME`. */
  repository: string;
  commit: string;
  licence: string;
}

const asTable = (rows: readonly (string | number)[][]): string => rows.map((row) => `${row.join("\t")}\n`).join("");

/** Writes the `sources.tsv` and `train.tar.xz` that training reads. Every clone is checked before any is read. */
export async function writeData(
  sources: readonly Source[],
  clones: string,
  data: string,
  say: (line: string) => void,
): Promise<void> {
  const opened = sources.map((source) => {
    const clone = Clone.open(clones, source.repository);
    return { ...source, clone, date: clone.dateOf(source.commit) };
  });
  mkdirSync(data, { recursive: true });
  const folder = mkdtempSync(join(data, "mining-"));
  try {
    for (const name of ["prose", "edits"]) mkdirSync(join(folder, name));
    const rows: (string | number)[][] = [["repository", "commit", "date", "licence", "part", "words", "edits"]];
    const users = new Map<string, Set<string>>();
    for (const { repository, commit, date, licence, clone } of opened) {
      const [owner = "", name = ""] = repository.split("/");
      const { pages, faulty, codeWords } = await mineRepository(clone, name, commit);
      writeFileSync(
        join(folder, "prose", `${owner}+${name}.md`),
        `${pages.map((page) => page.join("\n")).join("\n\n")}\n`,
      );
      const lines = faulty.map((passage) => `${JSON.stringify({ repo: repository, ...passage })}\n`);
      writeFileSync(join(folder, "edits", `${owner}+${name}.jsonl`), lines.join(""));
      for (const word of codeWords) users.set(word, (users.get(word) ?? new Set<string>()).add(owner));
      const words = pages.flat().reduce((sum, line) => sum + wordsIn(line).length, 0);
      const edits = faulty.reduce((sum, passage) => sum + passage.edits.length, 0);
      rows.push([repository, commit, date, licence, "train", words, edits]);
      say(`${repository}: ${words} words, ${edits} fixes`);
    }
    const counts = [...users.keys()].sort().map((word) => [word, users.get(word)?.size ?? 0]);
    writeFileSync(join(folder, "code-words.tsv"), asTable([["word", "organisations"], ...counts]));
    execFileSync("tar", ["--create", "--xz", "--file", join(data, "train.tar.xz"), "--directory", folder, "."]);
    writeFileSync(join(data, "sources.tsv"), asTable(rows));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
