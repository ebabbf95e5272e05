import { readFileSync } from "node:fs";
import { program } from "commander";
import { type Source, writeData } from "./mine/write-data.js";

function readSources(): Source[] {
  const [, ...lines] = readFileSync(new URL("sources.tsv", import.meta.url), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => {
    const [repository = "", commit = "", licence = ""] = line.split("\t");
    return { repository, commit, licence };
  });
}

await program
  .name("npm run mine --")
  .description("Makes the training data from clones of the repositories in training/sources.tsv.")
  .argument("<clones>", "a folder with a clone of each, with its history, as OWNER+NAME")
  .argument("<data>", "where to write sources.tsv and train.tar.xz")
  .argument("[repositories...]", "only these, as OWNER/NAME")
  .action(async (clones: string, data: string, only: string[]) => {
    const sources = readSources();
    const unknown = only.find((name) => !sources.some(({ repository }) => repository === name));
    if (unknown) program.error(`training/sources.tsv does not list ${unknown}`);
    const chosen = sources.filter(({ repository }) => only.length === 0 || only.includes(repository));
    await writeData(chosen, clones, data, console.log).catch((error: Error) => program.error(error.message));
  })
  .parseAsync();
