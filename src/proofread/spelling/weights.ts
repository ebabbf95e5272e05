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
    cost: -0.65,
    furtherEdits: -0.839,
    frequency: 0.571,
    generalContext: 0.521,
    localContext: 0.521,
    listed: 2.716,
    split: 0.474,
    splitOffSmallWord: 0.474,
    nameForPlainWord: -0.52,
    otherEnding: -1.138,
  },
  typo: {
    bias: -2.164,
    listed: 0.825,
    onlyListed: 1.252,
    share: 0.539,
    slipLikeness: 0.773,
    furtherEdits: -2.288,
    frequency: 0.279,
    generalContext: 0.247,
    localContext: 0.259,
    otherFirstLetter: -0.509,
    meantIsTerm: -1.229,
    meantIsName: -2.238,
    split: -1.883,
    splitOffSmallWord: 2.382,
    length: 2.189,
    contexts: -1.619,
    inCode: -3.134,
    identifier: -0.769,
    unabridged: -0.674,
    nameOrForeign: -0.526,
    suffixed: -1.711,
    suffixedAlike: 1.27,
    prefixed: -0.938,
    compound: -0.243,
    longAndUnexplained: 1.123,
    clipped: -0.448,
    capitalised: -0.887,
    joined: -1.326,
    alone: -2.29,
    strangeNeighbours: -0.895,
  },
};
