import { JUDGE } from "../proofread/policy.js";
import type { Question, Rating } from "./question.js";

/** A question whose answer is known. */
interface Control {
  question: Question;
  /** The candidate that mends the sentence, or none if it is sound. */
  right?: string;
}

function control(sentence: string, candidates: string[], right?: string): Control {
  const [before = "", word = "", after = ""] = sentence.split("|");
  return { question: { before, word, after, candidates }, right };
}

/** Plain to any careful reader. Their order has no pattern, and the first candidate is not always the right one. */
export const CONTROLS: readonly Control[] = [
  control("The second run is much faster |then| the first.", ["than"], "than"),
  control("Stop the service, and |then| remove its folder.", ["than"]),
  control("The worker keeps a |mutex| so that two threads never write at once.", ["mute", "muted"]),
  control("Download the installer |form| the releases page.", ["for", "from"], "from"),
  control("Check that |it's| running before you connect.", ["its"]),
  control("You |need restart| the server after each change.", ["need to restart"], "need to restart"),
  control("Each request must carry a valid |acess| token.", ["aces", "access"], "access"),
  control("This chapter was translated by Ingrid |Holte|.", ["Hole", "Hotel"]),
  control("These two |option| cannot be used together.", ["options"], "options"),
  control("The |settings| page lists every account.", ["setting"]),
];

/**
 * Why a model that rated the controls so cannot be trusted, if it cannot. Small models give well-formed scores that
 * have nothing to do with the sentence, and nothing else in a reply shows that.
 */
export function faultInControls(ratings: readonly (Rating | undefined)[]): string | undefined {
  const rated = CONTROLS.flatMap(({ question, right }, at) => {
    const rating = ratings[at];
    if (!rating) return [];
    return { score: rating.score, isSound: !right, isMended: question.candidates[rating.choice] === right };
  });
  const highestSound = Math.max(...rated.filter(({ isSound }) => isSound).map(({ score }) => score));
  const mistakes = rated.filter(({ isSound }) => !isSound);
  const faults: [string, number][] = [
    ["gave no valid rating for", CONTROLS.length - rated.length],
    ["would have made a wrong fix in", rated.filter(({ score, isMended }) => score >= JUDGE.fix && !isMended).length],
    ["would have dismissed a real mistake in", mistakes.filter(({ score }) => score <= JUDGE.drop).length],
    [
      "rated a mistake no higher than a sound sentence in",
      mistakes.filter(({ score }) => score <= highestSound).length,
    ],
  ];
  const [what, count] = faults.find(([, found]) => found > 0) ?? [];
  return what && `it ${what} ${count} of ${CONTROLS.length} control questions, so use a stronger model`;
}
