import type { World } from "../model/world.js";
import { type Knowledge, rank } from "./confidence.js";
import type { Fitted } from "./evidence/fit.js";
import type { Installation } from "./evidence/questions.js";
import { guardFor } from "./guards/index.js";
import type { Hit } from "./hit.js";
import { leastConfidence } from "./policy.js";
import { OF_REAL_WORDS, type Place, RULE_OF_SLIP } from "./readings/reading.js";
import { reasonFor } from "./reason.js";
import { rewording } from "./rewording.js";
import type { Sentence } from "./sentence.js";
import { withStrayApostrophe } from "./stray-apostrophe.js";
import { MOST_SUGGESTIONS } from "./suggest.js";

/** Rivals less likely than this are not offered. */
const LEAST_OFFERED = 0.002;

/** What a place comes to, whatever the settings. */
interface Outcome {
  /** Which of its readings. */
  winner: number;
  /** For a misspelling, its `reason` is left empty. */
  hit: Hit;
}

export interface JudgedPlace extends Place<Fitted> {
  /** The last outcome and the evidence for it, which are saved with the place. */
  judged?: { evidence: number[]; outcome?: Outcome };
}

function outcomeOf(sentence: Sentence, place: Place<Fitted>, knowledge: Knowledge): Outcome | undefined {
  const ranked = rank(sentence, place, knowledge);
  const [first] = ranked;
  if (!first || first.confidence < leastConfidence(place.sign)) return undefined;
  const [{ passage }, { reading, confidence }] = [sentence, first];
  const best = rewording(passage, reading);
  if (!best) return undefined;
  const { start, end, edit } = best;
  const rivals = ranked
    // The plain mend is always named, since a maintainer may have declined it here.
    .filter((each) => each.confidence >= LEAST_OFFERED || ["doubled", "article"].includes(each.reading.slip))
    .flatMap((each) => rewording(passage, each.reading) ?? [])
    .filter((other) => other.start === start && other.end === end);
  const suggestions = [...new Set(rivals.map(({ text }) => text))].slice(0, MOST_SUGGESTIONS) as [string];
  const reason = reading.candidate ? "" : reasonFor(sentence, reading);
  const [rule, isOfRealWords] = [RULE_OF_SLIP[reading.slip], OF_REAL_WORDS.includes(reading.slip)];
  const hit = withStrayApostrophe(passage.text, {
    rule,
    start,
    end,
    suggestions,
    confidence,
    reason,
    edit,
    isOfRealWords,
  });
  const guard = guardFor({ passage, reading, hit, ...knowledge });
  return guard?.silences ? undefined : { winner: place.readings.indexOf(reading), hit: { ...hit, guard: guard?.name } };
}

/** Evidence → one confidence → guards. A place is judged again only when its evidence has moved. */
export function judgePlace(
  sentence: Sentence,
  place: JudgedPlace,
  installation: Installation,
  world: World,
): Outcome | undefined {
  const evidence = installation.answers(place);
  if (!place.judged?.evidence.every((answer, at) => answer === evidence[at])) {
    sentence.index.derived.effort++;
    const house = installation.houseOf(place, evidence);
    place.judged = { evidence, outcome: outcomeOf(sentence, place, { house, world }) };
  }
  return place.judged.outcome;
}
