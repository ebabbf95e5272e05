// How often `suggest` puts the right word first, in files of `right: wrong wrong …` lines.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { suggest } from "../src/proofread/suggest.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { "at-least": { type: "string", default: "0" } },
});
if (positionals.length === 0) {
  console.error("usage: npm run check:suggest -- [--at-least SHARE] FILE…");
  process.exit(2);
}

for (const file of positionals) {
  const lines = readFileSync(file, "utf8")
    .split("\n")
    .map((line) => line.match(/[^\s:]+/g) ?? []);
  const pairs = lines.flatMap(([right, ...wrongs]) => wrongs.map((wrong) => ({ right, wrong })));
  const share = (withoutList: boolean): number =>
    pairs.filter(({ right, wrong }) => suggest(wrong, { withoutList })[0] === right).length / pairs.length;
  const withList = share(false);
  console.log(
    `${file}: ${pairs.length} words, ${withList.toFixed(3)} right; ${share(true).toFixed(3)} without the list of misspellings`,
  );
  if (!(withList >= Number(values["at-least"]))) process.exitCode = 1;
}
