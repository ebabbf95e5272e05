import type { RankingSignal } from "./ranking.js";
import type { TypoSignal } from "./signals.js";
import type { Signals } from "./suspect.js";

export interface Weights {
  ranking: Signals<RankingSignal>;
  typo: Signals<TypoSignal>;
}

/** Written by `npm run fit`. */
export const WEIGHTS: Weights = {
  ranking: {
    cost: -0.657,
    furtherEdits: -0.768,
    frequency: 0.54,
    generalContext: 0.554,
    localContext: 0.572,
    listed: 2.75,
    split: 0.54,
    nameForPlainWord: -1.682,
    otherEnding: -0.664,
  },
  typo: {
    bias: 0.859,
    listed: 1.793,
    share: 0.469,
    cost: -0.661,
    furtherEdits: 1.075,
    frequency: 0.268,
    generalContext: 0.166,
    localContext: 0.377,
    surprise: 0.036,
    length: 2.639,
    contexts: -1.853,
    inCode: -2.998,
    installationSize: 0.02,
    technical: 1.215,
    identifier: -0.484,
    unabridged: -1.824,
    nameOrForeign: -0.848,
    suffixed: -2.087,
    prefixed: -1.274,
    compound: -0.406,
    split: -0.692,
    clipped: -1.195,
    extended: -0.831,
    otherFirstLetter: -1.601,
    meantIsTerm: -1.333,
    name: -0.247,
    capitalised: -0.172,
    besideCapital: -1.237,
    joined: -0.58,
    alone: -1.102,
    strangeNeighbours: -0.978,
  },
};
