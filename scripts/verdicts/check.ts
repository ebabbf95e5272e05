// Holds the findings that no benchmark labels to the verdicts in verdicts.tsv. docs/accuracy.md has the method.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { hashText } from "../../src/lexicon/hash.js";
import type { Finding } from "../../src/proofread/finding.js";
import { keyOf } from "../../src/text/tokens.js";
import { Corpus } from "../../training/corpus.js";
import { benchmarkFindings, testPartFindings } from "./findings.js";

type Place = Pick<Finding, "path" | "line" | "word" | "replacement">;

const options = program
  .name("npm run check:verdicts --")
  .requiredOption("--corpus <folder>", "the accuracy benchmark's corpus, unpacked")
  .requiredOption("--scored <file>", "what its scorer printed with --show unjudged")
  .requiredOption("--data <folder>", "the training data's folder, with sources.tsv")
  .requiredOption("--prose <folder>", "its test part, unpacked")
  .option("--at-least <figure=share...>", "exit 1 if `precision`, `fixes` or `suggestions` is lower", [])
  .option("--unread", "print the findings that still need a verdict")
  .parse()
  .opts<Record<"corpus" | "scored" | "data" | "prose", string> & { atLeast: string[]; unread?: boolean }>();

const SAMPLES = { fixes: 300, suggestions: 100 };
/** Change one after mending a fault that its sample showed. */
const DRAW = { fix: "", suggest: "second " };
/** A change of the model may bring this share of new findings into a sample before they must be read. */
const MOST_UNREAD = 0.1;

const rowsOf = (file: string | URL): string[][] =>
  readFileSync(file, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
const keyFor = ({ path, line, word, replacement }: Place): string =>
  [path, line, keyOf(word), keyOf(replacement)].join("\t");
const verdicts = new Map(
  rowsOf(new URL("verdicts.tsv", import.meta.url)).map((row) => [row.slice(0, 4).join("\t"), row[4]]),
);

const findings = [
  ...(await benchmarkFindings(options.corpus)),
  ...(await testPartFindings(new Corpus(join(options.data, "sources.tsv"), options.prose))),
];
const byKey = new Map(findings.map((finding) => [keyFor(finding), finding]));
const sentenceOf = ({ context, word, replacement }: Finding): string =>
  `${context.before}«${word} → ${replacement}»${context.after}`;

/** Drawn by a hash of the sentence, so that copies count once and a finding keeps its place in the draw. */
function sample(action: Finding["action"], size: number): Finding[] {
  const wanted = findings.filter((each) => each.action === action && ["wrong-word", "grammar"].includes(each.rule));
  const distinct = new Map(
    wanted.toReversed().map((finding) => [hashText(DRAW[action] + sentenceOf(finding)), finding]),
  );
  return [...distinct]
    .sort(([a], [b]) => a - b)
    .slice(0, size)
    .map(([, finding]) => finding);
}

function tally(name: string, places: readonly Place[]): Record<"right" | "wrong" | "debatable", number> {
  const count = (verdict?: string): number => places.filter((place) => verdicts.get(keyFor(place)) === verdict).length;
  for (const place of options.unread ? places.filter((each) => !verdicts.has(keyFor(each))) : []) {
    const finding = byKey.get(keyFor(place));
    console.log(["unread", name, keyFor(place), finding ? sentenceOf(finding) : ""].join("\t"));
  }
  const counts = { right: count("right"), wrong: count("wrong"), debatable: count("debatable") };
  console.log(`${name}: ${JSON.stringify({ ...counts, unread: count(undefined) })}`);
  if (count(undefined) > MOST_UNREAD * places.length)
    fail(`too many of the ${name} are unread: list them with --unread`);
  return counts;
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

function shareRight(name: keyof typeof SAMPLES, action: Finding["action"]): number {
  const { right, wrong, debatable } = tally(name, sample(action, SAMPLES[name]));
  return right / (right + wrong + debatable);
}

/** As the benchmark counts it, without debatable fixes, but with ours for those that it leaves unjudged. */
function precision(): number {
  const scored = rowsOf(options.scored);
  const labelled = JSON.parse(scored.pop()?.[0] ?? "") as { right: number; wrong: number };
  const unjudged = scored.map(([, place = "", word = "", , replacement = ""]) => {
    const at = place.lastIndexOf(":");
    return { path: place.slice(0, at), line: Number(place.slice(at + 1)), word, replacement };
  });
  const read = tally("unjudged fixes", unjudged);
  return (labelled.right + read.right) / (labelled.right + read.right + labelled.wrong + read.wrong);
}

const figures: Record<string, number> = {
  precision: precision(),
  fixes: shareRight("fixes", "fix"),
  suggestions: shareRight("suggestions", "suggest"),
};
console.log(JSON.stringify(figures, (_name, value) => (typeof value === "number" ? Number(value.toFixed(4)) : value)));
for (const [name = "", floor] of options.atLeast.map((pair) => pair.split("="))) {
  if (!((figures[name] ?? Number.NaN) >= Number(floor))) fail(`${name} ${figures[name]} < ${floor}`);
}
