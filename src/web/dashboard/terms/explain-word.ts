import { lexicon } from "../../../lexicon/lexicon.js";
import { Trait } from "../../../lexicon/traits.js";
import { MOST_CONTEXTS, MOST_IN_CODE } from "../../../proofread/readings/misspelling.js";
import { verdictOf } from "../../../scan/word-report.js";
import type { ProseUsage } from "../../../vocabulary/prose-usage.js";
import { TERM_CONTEXTS } from "../../../vocabulary/vocabulary.js";
import type { Lookup } from "../data.js";

export interface Evidence {
  usage: ProseUsage;
  /** The surest of its findings that nobody has refused. */
  doubt?: { action: "fix" | "suggest"; replacement: string; reason: string; repository: string };
  /** Names of repositories. `ignoredIn` is empty for a word that is ignored everywhere. */
  ignoredIn?: string[];
  refusedIn: string[];
  listedIn: string[];
}

const MOST_NAMES = 3;

function named(names: readonly string[]): string {
  const rest = names.length - MOST_NAMES;
  return new Intl.ListFormat("en-GB").format([...names.slice(0, MOST_NAMES), ...(rest > 0 ? [`${rest} more`] : [])]);
}

const times = (count: number): string => (count === 1 ? "once" : `${count} times`);
const contextsOf = (count: number): string => `${count} different context${count === 1 ? "" : "s"}`;

/** What the lists and the counts say of a word that no English dictionary has. */
function byCounts(word: string, { uses, contexts, asName, code }: ProseUsage, isSettled: boolean): string {
  const [meant] = lexicon().listedCorrections(word);
  if (meant) {
    const why =
      " It is not reported, because it stands only where text is left alone, such as in a name, an example or an excluded file.";
    return `It is a known misspelling of \`${meant}\`, so no number of uses makes it a house term.${uses > 0 && !isSettled ? why : ""}`;
  }
  if (lexicon().is(word, Trait.technical)) return "It is in a dictionary of technical terms, products and companies.";
  if (code > MOST_IN_CODE)
    return `Code, addresses and file names have it ${times(code)}. From ${MOST_IN_CODE + 1} on, a word is never corrected.`;
  if (contexts >= TERM_CONTEXTS)
    return `It is used in ${contextsOf(contexts)}. From ${TERM_CONTEXTS} on, a word is a house term, and from ${MOST_CONTEXTS + 1} on it is never corrected.`;
  if (asName >= TERM_CONTEXTS)
    return `It is written ${times(asName)} with a capital after its first letter. From ${TERM_CONTEXTS} on, such a word is taken for a name.`;
  const short = `No dictionary has it, and it is used in ${contextsOf(contexts)}, where a house term needs ${TERM_CONTEXTS}.`;
  return uses === 0 || isSettled ? short : `${short} It is left alone because no correction is likely enough.`;
}

/** Why a word is accepted or doubted, the weightiest reason first. Words in the sentences are in backticks. */
export function explainWord(word: string, evidence: Evidence): Pick<Lookup, "verdict" | "reasons"> {
  const { usage, doubt, ignoredIn, refusedIn, listedIn } = evidence;
  const isAllowed = ignoredIn !== undefined || listedIn.length > 0;
  const own = verdictOf(word, usage, () => isAllowed);
  const reasons = [
    doubt &&
      `In ${doubt.repository} it ${doubt.action === "fix" ? "should" : "may"} be \`${doubt.replacement}\`${doubt.reason && ` (${doubt.reason})`}.`,
    ignoredIn && `A maintainer has ignored it ${ignoredIn.length > 0 ? `in ${named(ignoredIn)}` : "everywhere"}.`,
    refusedIn.length > 0 && `A maintainer has refused a change to it in ${named(refusedIn)}.`,
    listedIn.length > 0 && `A word list or a config allows it in ${named(listedIn)}.`,
    own === "english"
      ? "It is in the English dictionary, so it is doubted only where its sentence calls for another word."
      : byCounts(word, usage, isAllowed || doubt !== undefined || refusedIn.length > 0),
    usage.uses === 0 && "The prose of the repositories that you can see does not have it.",
  ];
  const isAcceptedByCode = own === "unknown" && usage.code > MOST_IN_CODE && !lexicon().is(word, Trait.misspelling);
  return {
    verdict: doubt?.action ?? (isAcceptedByCode ? "house-term" : own),
    reasons: reasons.filter((reason) => typeof reason === "string"),
  };
}
