import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { it } from "vitest";
import { compareCode, isInstalled, ORACLES } from "../../../scripts/same-code/oracles.js";
import { fileOf, LANGUAGE_SAMPLES, withTypos, written } from "./samples.js";

it.for(ORACLES)("$name finds the code the same after a fix", async (oracle, { expect, skip, onTestFinished }) => {
  const missing = `${oracle.probe?.[0]} is not installed`;
  if (process.env.CI_ORACLES) expect(isInstalled(oracle), missing).toBe(true);
  else skip(!isInstalled(oracle), missing);

  const root = mkdtempSync(join(tmpdir(), "proofpull-oracles-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const [before, after, harmed] = ["before", "after", "harmed"].map((name) => join(root, name)) as [
    string,
    string,
    string,
  ];
  for (const folder of [before, after, harmed]) mkdirSync(folder);
  const paths: string[] = [];
  // Only a parser can tell JSX's text from code.
  for (const [name, elements] of Object.entries(LANGUAGE_SAMPLES).filter(
    ([path]) => oracle.files.test(path) && !path.endsWith("sx"),
  )) {
    const orders = fc.shuffledSubarray(elements, { minLength: elements.length });
    for (const order of fc.sample(orders, { seed: 19, numRuns: 4 })) {
      const [path, text] = [`${paths.length}${name}`, withTypos(fileOf(name, order))];
      const fixed = await written(path, text);
      expect(fixed).not.toBe(text);
      writeFileSync(join(before, path), text);
      writeFileSync(join(after, path), fixed);
      writeFileSync(join(harmed, path), text.replaceAll("seperate", "separate"));
      paths.push(path);
    }
  }
  expect(compareCode(oracle, before, after, paths).same).toEqual(paths);
  expect(compareCode(oracle, before, harmed, paths).changed).toEqual(paths);
});
