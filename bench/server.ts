// Measures the built server on SQLite against the fake GitHub. docs/testing.md describes it.

import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Argument, program } from "commander";
import buildIfStale from "../test/support/build-if-stale.js";
import { printRows } from "./rows.js";
import { measureAwkwardFiles } from "./server/awkward.js";
import { measureContributions } from "./server/contributions.js";
import { organisationsIn } from "./server/corpus.js";
import { measureDashboard } from "./server/dashboard.js";
import { measureGrowth } from "./server/growth.js";
import { MB } from "./server/rig.js";
import { measureScans } from "./server/scans.js";
import { measureSources } from "./server/sources.js";
import { measureWebhooks } from "./server/webhooks.js";

const PARTS = {
  scans: measureScans,
  webhooks: measureWebhooks,
  growth: measureGrowth,
  dashboard: measureDashboard,
  awkward: measureAwkwardFiles,
  contributions: measureContributions,
  sources: measureSources,
};

async function measure(corpus: string, parts: (keyof typeof PARTS)[]): Promise<void> {
  const [organisation] = organisationsIn(resolve(process.env.INIT_CWD ?? "", corpus));
  buildIfStale();
  const { name, pages } = organisation;
  const size = (pages.reduce((sum, page) => sum + page.length, 0) / MB).toFixed(1);
  console.log(`${name}: ${pages.length} Markdown files, ${size} MB.`);
  console.log(`Node.js ${process.version} on ${availableParallelism()} cores.\n`);
  console.log("| Measure | Figure | Target |\n| --- | --- | --- |");
  for (const part of parts) printRows(await PARTS[part](organisation));
}

await program
  .name("npm run bench:server --")
  .argument("<corpus>", "a folder of ORGANISATION/REPOSITORY folders; the largest organisation is used")
  .addArgument(new Argument("[part...]").choices(Object.keys(PARTS)).default(Object.keys(PARTS)))
  .action(measure)
  .parseAsync()
  .catch((error: Error) => program.error(error.message, { exitCode: 2 }));
