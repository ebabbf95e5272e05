import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { buildGrammars } from "./build-grammars.js";
import { buildKernel } from "./build-kernel.js";
import { fingerprint, STAMP } from "./build-stamp.js";
import { buildWeb } from "./build-web.js";
import { bundleCli, compileCli } from "./bundle-cli.js";
import { bundleJobs } from "./bundle-jobs.js";
import { buildLexicon } from "./lexicon/build.js";

const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));

const builtFrom = fingerprint();
rmSync(STAMP, { force: true });
execFileSync(process.execPath, [join(typescript, "bin/tsc")], { stdio: "inherit" });
await bundleCli();
await bundleJobs();
await buildKernel();
await buildGrammars();
await buildLexicon();
compileCli();
await buildWeb();
writeFileSync(STAMP, builtFrom);
