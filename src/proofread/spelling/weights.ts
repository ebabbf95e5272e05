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
    localContext: 0.522,
    listed: 2.715,
    split: 0.474,
    splitOffSmallWord: 0.474,
    nameForPlainWord: -0.521,
    otherEnding: -1.138,
  },
  typo: {
    bias: -2.172,
    listed: 0.821,
    onlyListed: 1.254,
    share: 0.536,
    slipLikeness: 0.772,
    furtherEdits: -2.282,
    frequency: 0.282,
    generalContext: 0.248,
    localContext: 0.257,
    otherFirstLetter: -0.521,
    meantIsTerm: -1.239,
    meantIsName: -2.252,
    split: -1.893,
    splitOffSmallWord: 2.379,
    length: 2.201,
    contexts: -1.484,
    inCode: -3.062,
    identifier: -0.779,
    unabridged: -0.682,
    nameOrForeign: -0.517,
    suffixed: -1.698,
    suffixedAlike: 1.257,
    prefixed: -0.936,
    compound: -0.244,
    longAndUnexplained: 1.152,
    clipped: -0.439,
    capitalised: -0.918,
    joined: -1.326,
    alone: -2.288,
    strangeNeighbours: -0.838,
  },
};
