// npm run check:code -- BEFORE AFTER
// For each file that differs between two folders, asks its language's own tools whether the code is the same.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { compareCode, isInstalled, ORACLES } from "./same-code/oracles.js";

const [before, after] = process.argv.slice(2).map((folder) => resolve(folder));
if (!before || !after || !existsSync(before) || !existsSync(after)) {
  console.error("usage: npm run check:code -- BEFORE AFTER, where both are folders");
  process.exit(2);
}

const paths = readdirSync(before, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map(({ parentPath, name }) => relative(before, join(parentPath, name)))
  .filter((path) => existsSync(join(after, path)))
  .filter((path) => !readFileSync(join(before, path)).equals(readFileSync(join(after, path))));

for (const oracle of ORACLES.filter(({ files }) => paths.some((path) => files.test(path)))) {
  if (!isInstalled(oracle)) {
    console.error(`${oracle.name}: install ${oracle.probe?.[0]} to check these files`);
    process.exitCode = 1;
    continue;
  }
  const { same, changed, unread } = compareCode(oracle, before, after, paths);
  console.log(`${oracle.name}: ${same.length} the same, ${changed.length} changed, ${unread.length} unreadable`);
  for (const path of changed) console.log(`  changed: ${path}`);
  for (const path of unread) console.log(`  unreadable: ${path}`);
  if (changed.length > 0) process.exitCode = 1;
}
const others = paths.filter((path) => !ORACLES.some(({ files }) => files.test(path)));
console.log(`${paths.length} files differ, of which ${others.length} are in other languages`);
