// Measures the built command line beside its peers. docs/performance.md describes it.

import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Argument, program } from "commander";
import buildIfStale from "../test/support/build-if-stale.js";
import { foldersIn } from "../test/support/folders.js";
import { printRows } from "./rows.js";
import { measureCache } from "./scan/cache.js";
import { measureComments } from "./scan/comments.js";
import { measureFormats } from "./scan/formats.js";
import { measurePeers, type Peers } from "./scan/peers.js";
import { measureSizes } from "./scan/sizes.js";
import { measureSuggest } from "./scan/suggest.js";
import { organisationsIn, repositoryNamed } from "./server/corpus.js";

const PARTS = ["peers", "cache", "sizes", "suggest", "formats", "comments"];

async function measure(
  corpus: string,
  parts: string[],
  options: Peers & { rounds: string; edit: string; projects?: string },
): Promise<void> {
  const fromHere = (path: string): string => resolve(process.env.INIT_CWD ?? "", path);
  const organisations = organisationsIn(fromHere(corpus));
  const peers = { cspell: options.cspell, baseline: options.baseline && fromHere(options.baseline) };
  const rounds = Number(options.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds must be a whole number, 1 or more");
  const projects = options.projects === undefined ? [] : foldersIn(fromHere(options.projects));
  buildIfStale();
  console.log(`Node.js ${process.version} on ${availableParallelism()} cores; medians of ${rounds} rounds.\n`);
  console.log("| Measure | Figure | Target |\n| --- | --- | --- |");
  if (parts.includes("peers")) printRows(measurePeers(organisations, rounds, peers));
  if (parts.includes("cache"))
    printRows(measureCache(organisations, repositoryNamed(organisations, options.edit), rounds));
  if (parts.includes("sizes"))
    printRows(
      measureSizes(
        organisations.toReversed().flatMap(({ pages }) => pages),
        rounds,
        peers.baseline,
      ),
    );
  if (parts.includes("suggest")) printRows(await measureSuggest());
  if (projects.length === 0) return;
  if (parts.includes("formats")) {
    const work = mkdtempSync(join(tmpdir(), "proofpull-bench-"));
    printRows(await measureFormats(projects, rounds, work).finally(() => rmSync(work, { recursive: true })));
  }
  if (parts.includes("comments")) printRows(measureComments(projects, rounds));
}

await program
  .name("npm run bench --")
  .argument("<corpus>", "a folder of ORGANISATION/REPOSITORY folders")
  .addArgument(new Argument("[part...]").choices(PARTS).default(PARTS))
  .option("--rounds <number>", "how many times to run each tool", "5")
  .option("--baseline <folder>", "a built checkout of another commit, to time beside this one")
  .option("--projects <folder>", "a folder of whole projects, which `formats` and `comments` need")
  .option("--edit <name>", "the repository in which single files are changed", "rfcs")
  .option("--no-cspell", "leave out cspell, which takes most of the time")
  .action(measure)
  .parseAsync()
  .catch((error: Error) => program.error(error.message, { exitCode: 2 }));
