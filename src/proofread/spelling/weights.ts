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
    cost: -0.651,
    furtherEdits: -0.837,
    frequency: 0.571,
    generalContext: 0.521,
    localContext: 0.523,
    listed: 2.716,
    split: 0.666,
    nameForPlainWord: -0.525,
    otherEnding: -1.138,
  },
  typo: {
    bias: -3.318,
    listed: 1.49,
    share: 0.597,
    slipLikeness: 0.793,
    furtherEdits: -2.52,
    frequency: 0.273,
    generalContext: 0.238,
    localContext: 0.263,
    otherFirstLetter: -0.771,
    meantIsTerm: -1.077,
    meantIsName: -1.753,
    split: -1.924,
    splitOffSmallWord: 2.462,
    length: 2.82,
    contexts: -1.625,
    inCode: -3.31,
    identifier: -0.627,
    unabridged: -0.637,
    nameOrForeign: -0.659,
    suffixed: -1.933,
    suffixedAlike: 1.257,
    prefixed: -1.197,
    compound: -0.319,
    clipped: -0.462,
    capitalised: -0.809,
    joined: -1.538,
    alone: -1.22,
    strangeNeighbours: -0.911,
  },
};
