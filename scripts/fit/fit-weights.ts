import { type Ranked, rank, rankingSignals } from "../../src/proofread/spelling/ranking.js";
import { typoSignals } from "../../src/proofread/spelling/signals.js";
import type { Signals } from "../../src/proofread/spelling/suspect.js";
import type { Weights } from "../../src/proofread/spelling/weights.js";
import type { Example } from "./examples.js";
import { fitChoices } from "./regression.js";

const RIDGE = 0.3;
/** Most installations are larger than one file. */
const ALONE = 0.5;

interface NamedChoice<Name extends string> {
  options: Signals<Name>[];
  /** -1 is "none of them". */
  chosen: number;
  example: Example;
}

function fit<Name extends string>(choices: readonly NamedChoice<Name>[], mayBeNone: boolean): Signals<Name> {
  const names = Object.keys(choices[0]?.options[0] ?? {}) as Name[];
  const none = mayBeNone ? [names.map(() => 0)] : [];
  const vectors = choices.map(({ options, chosen, example }) => ({
    options: [...none, ...options.map((option) => names.map((name) => option[name]))],
    chosen: chosen + none.length,
    weight: example.weight * (example.isAlone ? ALONE : 1),
  }));
  const weights = fitChoices(vectors, names.length, RIDGE);
  return Object.fromEntries(names.map((name, at) => [name, Number(weights[at]?.toFixed(3))])) as Signals<Name>;
}

/** First which correction was meant, among real typos; then whether the favourite is right, among all suspects. */
export function fitWeights(examples: readonly Example[]): Weights {
  const ranking = fit(
    examples.flatMap((example) => {
      const { suspect, use, house, corrections } = example;
      const chosen = suspect.candidates.findIndex(({ text }) => corrections.includes(text));
      if (chosen < 0) return [];
      return {
        options: suspect.candidates.map((candidate) => rankingSignals(suspect.word, candidate, use, house)),
        chosen,
        example,
      };
    }),
    false,
  );
  const typo = fit(
    examples.map((example) => {
      const { suspect, use, house, corrections } = example;
      const best = rank(suspect, use, house, ranking)[0] as Ranked;
      return {
        options: [typoSignals(suspect.word, best, use, house)],
        chosen: corrections.includes(best.candidate.text) ? 0 : -1,
        example,
      };
    }),
    true,
  );
  return { ranking, typo };
}
