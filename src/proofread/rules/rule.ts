import type { RuleName } from "../finding.js";
import type { Hit, Passage } from "../passage.js";

/** A rule's sentences. The tests scan each as a README. */
export interface Examples {
  /** Each sentence, and what it becomes with the rule's findings applied. */
  mustFlag: Readonly<Record<string, string>>;
  mustNotFlag: readonly string[];
}

/** A rule that needs nothing but the passage. */
export interface PassageRule extends Examples {
  name: RuleName;
  find(passage: Passage): Hit[];
}
