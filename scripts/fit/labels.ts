import { readFileSync } from "node:fs";
import { join } from "node:path";

const fold = (text: string): string => text.toLowerCase().replaceAll("’", "'").replace(/'s$/, "");

function rows(file: string): Record<string, string>[] {
  const [names = [], ...lines] = readFileSync(file, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
  return lines.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at] ?? ""])));
}

/** The labels of a data folder: `typos.tsv` and `verdicts.tsv`. */
export class Labels {
  readonly organisations: string[];
  private readonly places = new Map<string, string[] | undefined>();
  private readonly words = new Map<string, string[] | undefined>();

  constructor(folder: string) {
    const verdicts = rows(join(folder, "verdicts.tsv"));
    this.organisations = [...new Set(verdicts.map(({ organisation = "" }) => organisation))].sort();
    for (const { organisation, word, replacement = "", verdict } of verdicts) {
      const key = `${organisation} ${word}`;
      if (verdict === "right") this.words.set(key, [...(this.words.get(key) ?? []), replacement]);
      else if (!this.words.has(key)) this.words.set(key, verdict === "wrong" ? [] : undefined);
    }
    for (const { path, line, word = "", right = "", kind } of rows(join(folder, "typos.tsv"))) {
      const corrections = kind === "debatable" ? undefined : right.split("|").filter(Boolean).map(fold);
      this.places.set(`${path} ${line} ${fold(word)}`, corrections);
    }
  }

  /** A word's right corrections at a place: none if it is no typo, undefined if nobody can say. */
  correctionsAt(path: string, line: number, word: string): string[] | undefined {
    const place = `${path} ${line} ${word}`;
    return this.places.has(place) ? this.places.get(place) : this.words.get(`${path.split("/")[0]} ${word}`);
  }
}
