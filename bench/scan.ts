// Measures the built command line beside its peers. docs/performance.md describes it.

import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Argument, program } from "commander";
import buildIfStale from "../test/support/build-if-stale.js";
import { printRows } from "./rows.js";
import { measurePeers } from "./scan/peers.js";
import { measureSizes } from "./scan/sizes.js";
import { measureSuggest } from "./scan/suggest.js";
import { organisationsIn } from "./server/corpus.js";

const PARTS = ["peers", "sizes", "suggest"];

async function measure(corpus: string, parts: string[], options: { rounds: string; cspell: boolean }): Promise<void> {
  const organisations = organisationsIn(resolve(process.env.INIT_CWD ?? "", corpus));
  const rounds = Number(options.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds must be a whole number, 1 or more");
  buildIfStale();
  console.log(`Node.js ${process.version} on ${availableParallelism()} cores; medians of ${rounds} rounds.\n`);
  console.log("| Measure | Figure | Target |\n| --- | --- | --- |");
  if (parts.includes("peers")) printRows(measurePeers(organisations, rounds, options.cspell));
  if (parts.includes("sizes"))
    printRows(
      measureSizes(
        organisations.toReversed().flatMap(({ pages }) => pages),
        rounds,
      ),
    );
  if (parts.includes("suggest")) printRows(await measureSuggest());
}

await program
  .name("npm run bench --")
  .argument("<corpus>", "a folder of ORGANISATION/REPOSITORY folders")
  .addArgument(new Argument("[part...]").choices(PARTS).default(PARTS))
  .option("--rounds <number>", "how many times to run each tool", "5")
  .option("--no-cspell", "leave out cspell, which takes most of the time")
  .action(measure)
  .parseAsync()
  .catch((error: Error) => program.error(error.message, { exitCode: 2 }));
