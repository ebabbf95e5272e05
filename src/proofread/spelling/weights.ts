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
    bias: -3.264,
    listed: 1.425,
    share: 0.594,
    slipLikeness: 0.793,
    furtherEdits: -2.52,
    frequency: 0.275,
    generalContext: 0.246,
    localContext: 0.25,
    otherFirstLetter: -0.742,
    meantIsTerm: -1.071,
    meantIsName: -2.02,
    split: -1.928,
    splitOffSmallWord: 2.487,
    length: 2.815,
    contexts: -1.623,
    inCode: -3.313,
    identifier: -0.615,
    unabridged: -0.644,
    nameOrForeign: -0.624,
    suffixed: -1.948,
    suffixedAlike: 1.26,
    prefixed: -1.204,
    compound: -0.324,
    clipped: -0.461,
    capitalised: -0.869,
    joined: -1.514,
    alone: -1.196,
    strangeNeighbours: -0.977,
  },
};
