import { WORD_SHIFT } from "../../text/token-flags.js";
import { notesOn } from "../../vocabulary/notes.js";
import { type RepositoryIndex, startOf } from "../../vocabulary/repository-index.js";
import type { RuleName } from "../finding.js";
import type { Hit } from "../hit.js";
import { passageAt } from "../sentence.js";
import { PATTERN_RULES } from "./index.js";

const NONE: readonly Hit[] = [];
const RULES = PATTERN_RULES.map((rule) => ({ rule, knownHits: notesOn<Hit>("passages", rule.name) }));

/** What the rules that need no model find in the passages marked. */
export function patternHits(
  index: RepositoryIndex,
  isWanted: Uint8Array,
  isOn: Readonly<Record<RuleName, boolean>>,
): Map<number, Hit[]> {
  const { tokens, tokenEnds, words } = index;
  const hits = new Map<number, Hit[]>();
  for (const { rule, knownHits } of RULES.filter((each) => isOn[each.rule.name])) {
    const [known, cues] = [knownHits(index), words.map((word) => rule.isCue(word))];
    const isCued = (passage: number): boolean =>
      tokens.subarray(startOf(tokenEnds, passage), tokenEnds[passage]).some((token) => cues[token >>> WORD_SHIFT]);
    for (let passage = 0; passage < tokenEnds.length; passage++) {
      if (!isWanted[passage]) continue;
      const found =
        known.get(passage) ?? known.set(passage, isCued(passage) ? rule.find(passageAt(index, passage)) : NONE);
      if (found.length > 0) hits.set(passage, [...(hits.get(passage) ?? []), ...found]);
    }
  }
  return hits;
}
