import { inflectionOf } from "../../lexicon/forms.js";
import { WORD_CLASSES, wordClassOf } from "../../lexicon/function-words.js";
import { lexicon } from "../../lexicon/lexicon.js";
import type { Gap } from "../../model/context-network.js";
import { CAPITAL, EDGE, FIRST_ENDING, FIRST_WORD, HEADING } from "../../model/symbols.js";
import type { Word } from "../../text/tokens.js";
import { Accent, accentOf } from "../../vocabulary/language.js";
import { isJoined, runsOn } from "../hit.js";
import type { Reading, Sign } from "../readings/reading.js";
import type { Sentence } from "../sentence.js";
import { oneOf, type Signals } from "./signals.js";

const REACH = 4;
const NEIGHBOURS = [...WORD_CLASSES, "edge", "mark", "literal", "name", "rare", "s", "past", "ing"];
const [leftKind, rightKind] = [oneOf("left", NEIGHBOURS), oneOf("right", NEIGHBOURS)];
const signOfPlace = oneOf("sign", ["doubled-word", "article-clash"] satisfies Sign[]);

function kindOf(word: Word | undefined, symbol: number, isNext: boolean): string {
  if (!word || symbol === EDGE || symbol === HEADING) return "edge";
  if (!isNext) return "mark";
  if (word.key === "") return "literal";
  if (symbol >= CAPITAL) return "name";
  return wordClassOf(word.key) ?? (symbol >= FIRST_ENDING && symbol < FIRST_WORD ? "rare" : inflectionOf(word.key));
}

const COMPARES = /^(?:more|less|worse|else|otherwise|different(?:ly)?|.{3,}er)$/;

/** "Than" needs a comparison, which may stand further back than the networks see. Positive if that favours the change. */
function comparisonLead(sentence: Sentence, { at, written, meant }: Reading): number {
  if (written !== "than" && meant !== "than") return 0;
  let isCompared = false;
  for (let each = at; each > 0 && sentence.word(each)?.gap !== "start" && !isCompared; each--) {
    const key = sentence.word(each - 1)?.key ?? "";
    isCompared = COMPARES.test(key) && (!key.endsWith("er") || isComparative(key));
  }
  return isCompared === (meant === "than") ? 2 : -2;
}

const isComparative = (word: string): boolean =>
  /^(?:better|rather|other)$/.test(word) || lexicon().isOrdinary(word.replace(/er$/, "est"));

const symbolsToEdge = (side: readonly number[]): number =>
  side.filter((symbol) => symbol !== EDGE && symbol !== HEADING).length;

/** Where the reading stands: in a title, among names, in a whole sentence or a scrap of one. */
export function surroundingSignals(sentence: Sentence, sign: Sign, reading: Reading, gap: Gap): Signals[] {
  const { at, written, meant } = reading;
  const word = sentence.word(at) as Word;
  const next = sentence.word(at + Number(written !== ""));
  const near: Word[] = [];
  for (let each = at - REACH; each <= at + REACH; each++) {
    const other = each === at ? undefined : sentence.word(each);
    if (other) near.push(other);
  }
  const long = near.filter(({ kind, key }) => kind === "word" && key.length > 3);
  const isStrange = ({ key, kind }: Word): boolean =>
    kind === "word" && accentOf(key, lexicon().traits(key)) >= Accent.unknown;
  const isCapitalised = written !== "" && word.isCapitalised;
  const isLiteral = written !== "" && word.kind === "literal";
  const isShouted = isLiteral && sentence.text(at) === sentence.text(at).toUpperCase();
  const setting = {
    heading: Number(sentence.isHeading),
    opensSentence: Number(isCapitalised && word.gap === "start"),
    capitalised: Number(isCapitalised && word.gap !== "start"),
    titleCase: Number(isCapitalised && long.length > 0 && long.every((other) => other.isCapitalised)),
    mixedCase: Number(isLiteral && !isShouted),
    shouted: Number(isShouted),
    joined: Number(isJoined(word) || isJoined(next)),
    nextJoined: Number(isJoined(sentence.word(at + 2))),
    meantNearby: Number(meant.length > 3 && sentence.has(meant, at)),
    writtenNearby: Number(written.length > 3 && sentence.has(written, at)),
    comparisonLead: comparisonLead(sentence, reading),
    leftLength: symbolsToEdge(gap.left),
    rightLength: symbolsToEdge(gap.right),
    strangeNeighbours: near.filter(isStrange).length,
    literalNeighbours: near.filter(({ kind }) => kind === "literal").length,
    namedNeighbours: near.filter((other) => other.isCapitalised && other.gap !== "start").length,
  };
  return [
    signOfPlace(sign),
    setting,
    leftKind(kindOf(sentence.word(at - 1), gap.left[0] as number, runsOn(word))),
    rightKind(kindOf(next, gap.right[0] as number, runsOn(next))),
  ];
}
