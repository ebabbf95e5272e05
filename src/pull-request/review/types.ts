// Stored as JSON and sent to the browser, so this file imports types only. Fields may be added but not changed.
import type { Action, RuleName } from "../../proofread/finding.js";
import type { Origin, Words } from "../decisions/entry.js";

/** `proposed`: it is on the branch. `waiting`: it is wanted, but is not there yet. `open`: nobody has decided it. */
export type Standing = "proposed" | "waiting" | "open" | "refused";

/** A decision that covers a place. All the places that it covers have it under one key. */
export interface Layer {
  verdict: "accept" | "refuse" | "ignore" | "exclude";
  key: string;
  /** That of its `Decision`. */
  id?: string;
}

export interface ReviewedFinding {
  /** Its own, and the same after its file is renamed or its sentence reworded. */
  place: string;
  path: string;
  line: number;
  word: string;
  replacement: string;
  action: Action;
  rule: RuleName;
  /** No more than a pull request would say. */
  reason: string;
  before: string;
  after: string;
  standing: Standing;
  /** An undo takes off the last, and the one below it then holds. This and the next two are unset in format 2. */
  layers?: Layer[];
  /** The keys of the layers that accepting or refusing its change everywhere would add. */
  wideKeys?: { accept: string; refuse: string };
  /** As far as its file's name tells. */
  format?: string;
  /** Whether refusing all of its places ignores the word in the repository. */
  isIgnorable: boolean;
}

/** A repository's findings at one commit. */
export interface Review {
  commit: string;
  /** Its reasons may quote private counts. */
  wasPrivate: boolean;
  findings: ReviewedFinding[];
  /** How many more there are. */
  unlisted: number;
  /** Those that this repository ignores or excludes, for a page that was showing them. */
  hidden?: Pick<ReviewedFinding, "place" | "replacement" | "layers">[];
  /** The keys of the requests that it shows the effect of, and that may still be in the inbox. */
  obeyed?: string[];
}

export type DecisionKind =
  "ignored" | "ignored-everywhere" | "declined" | "accepted" | "correction" | "excluded" | "snoozed";

/** The `word` of an exclusion is its path, and that of a snooze is empty. */
export interface Decision extends Words, Pick<Origin, "via" | "who" | "at" | "pull"> {
  id: string;
  kind: DecisionKind;
  /** The nearest words around one place, in lower case. */
  sentence?: { before: string; after: string };
  /** When it lapses. */
  until?: number;
  /** Those who decided the same later. */
  alsoBy?: string[];
  /** What the log has it under. */
  key?: string;
}

/** What came of a request. Its sentences have their words in backticks. */
export interface Receipt {
  key: string;
  who: string;
  at: number;
  /** What the person did, such as "refused `teh` → `the`". Unset if it came to nothing. */
  done?: string;
  /** Why it did not, or why its effect has to wait. */
  remarks: string[];
}

/** What a person asks for on the dashboard. It waits in the repository's inbox. */
export type Request =
  | {
      action: "accept" | "refuse" | "reconsider";
      fixes: Pick<ReviewedFinding, "place" | "replacement" | "action">[];
      /** Whether it covers the change wherever it turns up, as a box does, or these places alone. */
      isWide: boolean;
    }
  | { action: "undo"; decision: Pick<Decision, "id" | "kind" | "word" | "key"> }
  | { action: "exclude"; path: string; save?: boolean }
  /** Takes back all that the same person's request with that key did. */
  | { action: "reverse"; request: string }
  | { action: "rescan" };
