// Holds the fast Markdown reader to a full remark parse over every file under a folder.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { formatOf } from "../src/formats/index.js";
import { decode } from "../src/text/encoding.js";
import { disagreements } from "../test/formats/markdown/remark-oracle.js";

const [folder, every = "1"] = process.argv.slice(2);
if (folder === undefined) {
  console.error("usage: npm run check:parser -- FOLDER [N]   (with N, only every Nth distinct file)");
  process.exit(2);
}

const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((path) => formatOf(path)?.name === "markdown")
  .sort();
const distinct = new Map(paths.map((path) => [decode(readFileSync(join(folder, path)))?.text ?? "", path]));
const chosen = [...distinct].filter((_, at) => at % Number(every) === 0);
let [words, differences] = [0, 0];
for (const [text, path] of chosen) {
  const result = await disagreements(text);
  words += result.words;
  differences += result.found.length;
  const [first] = result.found;
  if (!first) continue;
  const line = text.slice(0, first.offset).split("\n").length;
  console.log(
    `${path}:${line}: "${first.word}" is ${first.ours} here, ${first.remark} in remark (${result.found.length} such)`,
  );
}
console.log(`${chosen.length} distinct files, ${words} words of prose, ${differences} differences from remark`);
process.exitCode = differences > 0 || words === 0 ? 1 : 0;
