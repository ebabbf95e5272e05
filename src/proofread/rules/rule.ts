import type { RuleName } from "../finding.js";
import type { Hit, Passage } from "../passage.js";

/** A rule's sentences. The tests scan each as a README. */
export interface Examples {
  /** Each sentence, and what it becomes with the rule's findings applied. */
  mustFlag: Readonly<Record<string, string>>;
  mustNotFlag: readonly string[];
}

export const CODE = "`";

/** A quick test of a word between its neighbours. One that is no word is "", but `after` is `CODE` for a code span. */
export type Cue = (before: string, word: string, after: string) => boolean;

/** A rule that needs nothing but the passage. */
export interface PassageRule extends Examples {
  name: RuleName;
  /** `find` is given only the passages in which some word passes its cue. Undefined for a word that never does. */
  cueFor(word: string): Cue | undefined;
  find(passage: Passage): Hit[];
}
