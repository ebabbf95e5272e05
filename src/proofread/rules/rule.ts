import type { Passage } from "../../text/passage.js";
import type { RuleName } from "../finding.js";
import type { Hit } from "../hit.js";

/** A rule's sentences. The tests scan each as a README. */
export interface Examples {
  /** Each sentence, and what it becomes with the rule's findings applied. */
  mustFlag: Readonly<Record<string, string>>;
  mustNotFlag: readonly string[];
}

/** A rule that needs nothing but the passage, and no model. */
export interface PatternRule extends Examples {
  name: RuleName;
  /** `find` is given only the passages that hold such a word. The key of a token that is more than letters is "". */
  isCue(word: string): boolean;
  find(passage: Passage): Hit[];
}
