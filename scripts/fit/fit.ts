// Fits the spelling model's weights to a folder of labelled documentation. See docs/accuracy.md.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Weights } from "../../src/proofread/spelling/weights.js";
import { proofreadRepository } from "../../src/scan/proofread-repository.js";
import { loadSettings } from "../../src/settings/load.js";
import { loadOrganisation, type Organisation } from "./examples.js";
import { fitWeights } from "./fit-weights.js";
import { Labels } from "./labels.js";

const USAGE = "usage: npm run fit -- DATA [--corpus DIR] [--write] [--findings FILE] [--at-least FIGURE=VALUE]…";
const WEIGHTS_FILE = "src/proofread/spelling/weights.ts";

async function findingLines({ repositories, vocabulary }: Organisation, weights: Weights): Promise<string[]> {
  const lines: string[] = [];
  for (const { folder, source, index } of repositories) {
    const { findings } = await proofreadRepository({
      source,
      index,
      settings: await loadSettings(source),
      vocabulary,
      weights,
    });
    lines.push(...findings.map((finding) => JSON.stringify({ ...finding, path: `${folder}/${finding.path}` })));
  }
  return lines;
}

function writeWeights(weights: Weights): void {
  const literal = JSON.stringify(weights, null, 2)
    .replace(/"(\w+)":/g, "$1:")
    .replace(/([\d}])\n/g, "$1,\n");
  writeFileSync(
    WEIGHTS_FILE,
    readFileSync(WEIGHTS_FILE, "utf8").replace(/(?<=WEIGHTS: Weights = ).*/s, `${literal};\n`),
  );
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    corpus: { type: "string" },
    write: { type: "boolean" },
    findings: { type: "string" },
    "at-least": { type: "string", multiple: true, default: [] },
  },
});
const [data] = positionals;
if (data === undefined) {
  console.error(USAGE);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "proofpull-fit-"));
try {
  const [score, labels] = [join(data, "score"), new Labels(data)];
  if (!values.corpus) execFileSync(score, ["--unpack", scratch]);
  const organisations: Organisation[] = [];
  for (const name of labels.organisations)
    organisations.push(await loadOrganisation(values.corpus ?? scratch, name, labels));
  if (values.write) writeWeights(fitWeights(organisations.flatMap(({ examples }) => examples)));

  const lines: string[] = [];
  for (const leftOut of organisations) {
    const others = organisations.filter((other) => other !== leftOut);
    lines.push(...(await findingLines(leftOut, fitWeights(others.flatMap(({ examples }) => examples)))));
  }
  const findings = values.findings ?? join(scratch, "findings.jsonl");
  writeFileSync(findings, lines.join("\n"));
  console.log("Each organisation, judged by weights fitted to the others:");
  const floors = values["at-least"].flatMap((floor) => ["--at-least", floor]);
  process.exitCode = spawnSync(score, ["--findings", findings, ...floors], { stdio: "inherit" }).status ?? 2;
} finally {
  rmSync(scratch, { recursive: true });
}
