import { TERM_CONTEXTS, UNUSED, type Usage, type Vocabulary } from "../vocabulary/vocabulary.js";
import { type Knowledge, rank } from "./confidence.js";
import type { Fitted } from "./evidence/fit.js";
import { entriesAsWritten, widened } from "./evidence/house.js";
import { askInstallation } from "./evidence/questions.js";
import type { RuleName } from "./finding.js";
import type { Hit } from "./hit.js";
import { type JudgedPlace, judgePlace } from "./judge-place.js";
import { realWordPlaces } from "./places/real-words.js";
import type { PlaceSearch } from "./places/search.js";
import { unknownWordPlaces } from "./places/unknown-words.js";
import { confidenceNeeded } from "./policy.js";
import { type Place, RULE_OF_SLIP } from "./readings/reading.js";
import { patternHits } from "./rules/pattern-hits.js";
import { misspellingTeller, type Shown } from "./sayable.js";
import { Sentence } from "./sentence.js";

const REAL_WORD_RULES = Object.values(RULE_OF_SLIP).filter((rule) => rule !== "spelling");

export interface HitSearch extends PlaceSearch {
  rules: Readonly<Record<RuleName, boolean>>;
  fixConfidence: number;
  /** More of the installation's words, which may hold a fix back but are never shown or proposed. */
  withheld?: Vocabulary;
  /** Set if the readers may see less than `vocabulary` counts. */
  shown?: Shown;
}

interface Won {
  sentence: Sentence;
  place: Place<Fitted>;
  reading: Fitted;
  hit: Hit;
}

/** Whether repositories that may not be shown speak against a fix. */
function isVetoed(
  { sentence, place, reading, hit }: Won,
  knowledge: () => Knowledge,
  all: Map<string, Usage>,
  fix: number,
): boolean {
  const entries = entriesAsWritten(sentence, reading).filter((entry) => all.has(entry));
  if (entries.length === 0) return false;
  const [hidden, { house, world }] = [new Map(entries.map((entry) => [entry, all.get(entry) ?? UNUSED])), knowledge()];
  const [best] = rank(sentence, place, { house: widened(house, hidden), world });
  const isTerm = reading.slip === "misspelling" && (hidden.get(reading.written)?.contexts ?? 0) >= TERM_CONTEXTS;
  return isTerm || best?.reading !== reading || best.confidence < confidenceNeeded(hit, fix);
}

export async function findPlaces(search: PlaceSearch, rules?: HitSearch["rules"]): Promise<Place<Fitted>[]> {
  const isOn = (rule: RuleName): boolean => rules?.[rule] ?? true;
  const unknown = isOn("spelling") ? await unknownWordPlaces(search) : [];
  return [...unknown, ...(REAL_WORD_RULES.some(isOn) ? realWordPlaces(search) : [])].sort(
    (a, b) => a.passage - b.passage,
  );
}

/** By passage, whichever files hold it: place → readings → evidence → one confidence → guards. */
export async function findHits(search: HitSearch): Promise<Map<number, Hit[]>> {
  const { index, rules, world, fixConfidence: fix } = search;
  const places: JudgedPlace[] = await findPlaces(search, rules);
  const installation = await askInstallation(index, places, search.vocabulary);
  const tell = await misspellingTeller(index, places, installation, search.shown);
  const won: Won[] = [];
  let sentence: Sentence | undefined;
  for (const place of places) {
    if (sentence?.number !== place.passage) sentence = new Sentence(index, place.passage);
    const outcome = judgePlace(sentence, place, installation, world);
    if (!outcome || !rules[outcome.hit.rule]) continue;
    const hit = tell(outcome.hit, place, outcome.winner);
    if (hit) won.push({ sentence, place, reading: place.readings[outcome.winner] as Fitted, hit });
  }
  const entries = (): string[] => won.flatMap((each) => entriesAsWritten(each.sentence, each.reading));
  const hidden = await search.withheld?.usage([...new Set(entries())]);
  const hits = patternHits(index, search.isWanted, rules);
  for (const each of won) {
    const { place, hit } = each;
    hit.isAdvice = hidden && isVetoed(each, () => ({ house: installation.houseOf(place), world }), hidden, fix);
    if (!hits.get(place.passage)?.push(hit)) hits.set(place.passage, [hit]);
  }
  return hits;
}
