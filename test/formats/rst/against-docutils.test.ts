import { execFileSync, spawnSync } from "node:child_process";
import { beforeEach, expect, it } from "vitest";
import { RST } from "../../../src/formats/rst/format.js";
import { draft } from "../../../src/formats/write.js";
import { spliced } from "../../../src/text/splice.js";
import { Random } from "../../support/random.js";
import { WORD, Writer } from "./documents.js";
import { matchesIn } from "./reading.js";

const PYTHON = "/usr/bin/python3";
const isMissing = spawnSync(PYTHON, ["-c", "import docutils"]).status !== 0;
const documents = Array.from({ length: 60 }, (_, seed) => new Writer(new Random(seed)).document());

function docutils(texts: readonly string[]): { problems: string[]; skeleton: unknown; prose: string }[] {
  const options = { input: JSON.stringify(texts), encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  return JSON.parse(execFileSync(PYTHON, ["test/formats/rst/oracle.py"], options));
}

const proseWords = (text: string) => matchesIn(RST.read({ text }, "").blocks, WORD);

beforeEach(({ skip }) => skip(isMissing && !process.env.CI_ORACLES, "install python3-docutils to run this"));

it("takes the same words for prose as docutils does", () => {
  for (const [at, { problems, prose }] of docutils(documents).entries()) {
    const text = documents[at] as string;
    const ours = proseWords(text).map(({ after }) => after);
    expect(problems, text).toEqual([]);
    expect(ours.sort(), text).toEqual(prose.match(WORD)?.sort());
  }
});

it("changes nothing but prose, whichever of the changes are applied", () => {
  const random = new Random("changes");
  let [made, widened] = [0, 0];
  const changed = documents.map((text) => {
    const wanted = proseWords(text).map((word) => ({
      ...word,
      after: word.after.slice(0, -2) + "m".repeat(random.below(6)),
    }));
    // With no last word, which would hide a fault in fitting them.
    const written = draft(wanted).flatMap((each) => (each && random.chance(0.5) ? each : []));
    made += written.length;
    widened += written.filter(({ hold }) => hold).length;
    return spliced(
      text,
      written.map(({ edit }) => edit),
    );
  });
  const read = docutils([...documents, ...changed]);
  for (const [at, text] of changed.entries())
    expect(read[documents.length + at]?.skeleton, text).toEqual(read[at]?.skeleton);
  expect(made).toBeGreaterThan(1000);
  expect(widened).toBeGreaterThan(20);
});
