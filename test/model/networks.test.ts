import { readdirSync, readFileSync, statSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { confidenceNetwork } from "../../src/model/confidence-network.js";
import { contextNetwork, gapIn } from "../../src/model/context-network.js";
import { screen } from "../../src/model/screen.js";
import { EDGE, HEADING } from "../../src/model/symbols.js";
import { fromWeights, WEIGHTS_FOLDER } from "../../src/model/weights.js";
import { signalsOf } from "../../src/proofread/confidence.js";
import { SEEDED } from "../formats/markdown/documents.js";
import { placesIn } from "../proofread/places.js";

/** Inputs, and the scores that the trainer gave them. Its layers are not rounded to bytes, so a little may differ. */
const probes = (name) => JSON.parse(readFileSync(new URL(`probes/${name}.json`, import.meta.url), "utf8"));
const largestGap = (ours, theirs) => Math.max(...theirs.map((score, at) => Math.abs(score - ours[at])));

it("the context network gives the trainer's scores", () => {
  const side = (window, parity) => window.filter((_, at) => at % 2 === parity);
  const ours = probes("context").map(([window, symbol]) =>
    contextNetwork().read({ left: side(window, 0), right: side(window, 1) })(symbol),
  );
  expect(ours).toHaveLength(24);
  expect(
    largestGap(
      ours,
      probes("context").map(([, , score]) => score),
    ),
  ).toBeLessThan(0.15);
});

it("the screen gives the trainer's scores", () => {
  const { symbols, doubts } = probes("screen");
  const ours = screen().read(Uint16Array.from(symbols), symbols.length).subarray(6);
  expect(doubts).toHaveLength(36);
  expect(largestGap(ours, doubts)).toBeLessThan(0.15);
});

it("the confidence network gives the trainer's scores", () => {
  const ours = probes("confidence").map(([expert, signals]) => confidenceNetwork().score(expert, signals));
  expect(ours).toHaveLength(8);
  expect(
    largestGap(
      ours,
      probes("confidence").map(([, , score]) => score),
    ),
  ).toBeLessThan(0.1);
});

it("the confidence network was fitted to the signals that there are", async () => {
  const [{ sentence, sign, readings, knowledge }] = await placesIn("You will recieve a letter.");
  expect(signalsOf(sentence, sign, readings[0], knowledge).flatMap(Object.keys)).toEqual(confidenceNetwork().signals);
});

it("the screen scores a place the same wherever it falls in a long passage", () => {
  fc.assert(
    fc.property(fc.uint16Array({ minLength: 7, maxLength: 7, max: 13_999 }), fc.nat(2100), (window, at) => {
      const alone = [...screen().read(window, 7).subarray(6, 8)];
      const passage = new Uint16Array(2200).fill(40);
      passage.set(window, at);
      expect([
        ...screen()
          .read(passage, passage.length)
          .subarray(2 * at + 6, 2 * at + 8),
      ]).toEqual(alone);
    }),
    { ...SEEDED, numRuns: 50 },
  );
});

it("a gap sees no further than its own sentence", () => {
  const symbols = Uint16Array.from([HEADING, 40, 41, 42, EDGE, 43]);
  const edges = (count) => Array(count).fill(EDGE);
  expect(gapIn(symbols, 6, 2, 3)).toEqual({ left: [40, HEADING, ...edges(6)], right: [42, ...edges(7)] });
  expect(gapIn(symbols, 6, 5, 5)).toEqual({ left: edges(8), right: [43, ...edges(7)] });
});

it("the weights take at most 16 MB", () => {
  const sizes = readdirSync(WEIGHTS_FOLDER).map((name) => statSync(new URL(name, WEIGHTS_FOLDER)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(16e6);
});

it("missing weights are named", () => {
  expect(fromWeights("absent.bin", (file) => readFileSync(file))).toThrow(
    /cannot load the model's weights\/absent\.bin: ENOENT/,
  );
});
