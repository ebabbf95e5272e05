import type { Finding } from "../../proofread/finding.js";
import { CONFIG_PATH } from "../../settings/config.js";
import { keyOf } from "../../text/tokens.js";
import { resolve } from "../decisions/resolve.js";
import { wordSubject } from "../decisions/subjects.js";
import { correctionKey } from "../identity.js";
import { quote, quoteAll } from "../quote.js";
import type { State } from "../state.js";
import type { Command } from "./commands.js";
import type { Order } from "./order.js";
import { isCommonWord } from "./words.js";

function caseOf(word: string): "lower" | "upper" | "capitalised" | "mixed" {
  if (word === word.toLowerCase()) return "lower";
  if (word.length > 1 && word === word.toUpperCase()) return "upper";
  return word.slice(1) === word.slice(1).toLowerCase() ? "capitalised" : "mixed";
}

/**
 * A lower-case correction takes the case of each place. Capitals that the typed word has too were only copied from
 * one sentence, while others make the correction a name.
 */
function withOwnCapitals(word: string, replacement: string): string {
  return caseOf(word) === caseOf(replacement) && caseOf(word) !== "mixed" ? replacement.toLowerCase() : replacement;
}

export function fix(order: Order, { word, replacement }: Command & { name: "fix" }): void {
  const { decisions, answer } = order;
  if (isCommonWord(word)) {
    answer.remarks.push(
      `Nothing was changed: ${quote(word)} is a common word, and \`/fix\` would replace it throughout the repository. If you do want that, add it under \`corrections\` in \`${CONFIG_PATH}\`. To change one place, commit to this branch.`,
    );
    return;
  }
  answer.done.push(`Correcting ${quote(word)} to ${quote(replacement)}.`);
  const key = keyOf(word);
  const earlier = (["correct", "ignore", "save"] as const).flatMap((verdict) => order.aboutWords(verdict, [word]));
  if (!order.decide({ verdict: "correct", subject: wordSubject(key), replacement: withOwnCapitals(word, replacement) }))
    return;
  const refusals = [
    ...order.found.filter((each) => keyOf(each.word) === key).flatMap((each) => resolve(each, decisions).refusals),
    ...decisions.about("refuse", [correctionKey(word, replacement)]),
  ];
  order.takeBack([...earlier, ...refusals.filter(({ verdict }) => verdict === "refuse")]);
  if (!order.warnIfIgnoredByOrg([word])) answer.corrects = [...(answer.corrects ?? []), word];
}

/** Adds to the answers, once the scan shows which new corrections apply nowhere. */
export function remarkOnUnusedCorrections({ answers }: State, findings: readonly Finding[]): void {
  for (const answer of answers) {
    const unused = (answer.corrects ?? []).filter(
      (word) => !findings.some((finding) => keyOf(finding.word) === keyOf(word)),
    );
    answer.corrects = undefined;
    if (unused.length > 0)
      answer.remarks.push(`${quoteAll(unused)} is not in any text that proofpull checks here, so nothing changes yet.`);
  }
}
