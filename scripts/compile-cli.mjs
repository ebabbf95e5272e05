// Scans a sample with the bundle, and saves the bytecode of every function that this ran.
// It is plain JavaScript because V8 accepts bytecode only under the flags that made it, and a loader may set some.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import v8 from "node:v8";
import { BUNDLED_APART, Bundles } from "../dist/terminal/bundles.js";

const PAGE = `---
title: Parcels
---
# How to recieve a parcel

> The tool is build on top of the the \`parcelet\` [library](a.md#label), so it takes a hour.

- You need follow the steps in you account, and <b>chose</b> its behavoir.

| Size | Price |
| --- | --- |
| Small | {{ price }} |

\`\`\`sh
parcelet --send
\`\`\`

Use \`\`a \` b\`\` to seperate them.
`;
const GUIDE = `== Labels

[NOTE]
* See <<_labels,the guide>> or https://example.org[the *site*] to recieve a \`+label+\`.

|===
|Each has a seperate price.
|===
`;
// A scan sets its flags after the main bundle has loaded, and before the others do.
const [setFlag, scanFlags] = [v8.setFlagsFromString, new Set()];
v8.setFlagsFromString = (flag) => scanFlags.add(flag);

const bundles = new Bundles(new URL("../dist/cli/", import.meta.url));
const { LOCAL_COMMANDS, runProgram } = bundles.load("local");
const work = mkdtempSync(join(tmpdir(), "proofpull-build-"));
process.env.XDG_CACHE_HOME = join(work, "cache");
try {
  const folders = ["plain", "configured"].map((name) => join(work, name));
  for (const folder of folders) {
    mkdirSync(join(folder, ".git"), { recursive: true });
    mkdirSync(join(folder, ".github"));
    writeFileSync(join(folder, "README.md"), PAGE);
  }
  writeFileSync(join(folders[0], "guide.adoc"), GUIDE);
  writeFileSync(join(folders[1], ".github/proofpull.yml"), "words: [parcelet]\n");
  for (const options of [["--format", "jsonl", ...folders], [join(folders[0], "README.md")]]) {
    process.argv.splice(2, Infinity, "scan", "--no-judge", ...options);
    await runProgram(LOCAL_COMMANDS);
  }
} finally {
  rmSync(work, { recursive: true });
}
bundles.saveBytecode("local");
for (const flag of scanFlags) setFlag(flag);
for (const name of BUNDLED_APART) bundles.saveBytecode(name);
// A scan that finds typos exits 1.
if (process.exitCode === 1) process.exitCode = 0;
