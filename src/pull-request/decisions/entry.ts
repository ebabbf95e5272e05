// An entry of the log of decisions. Stored as JSON: fields may be added but not changed.
import type { Finding } from "../../proofread/finding.js";

/** A fix where it stood when it was decided. Its context is the nearest words, in lower case. */
export type Wording = Pick<Finding, "path" | "line" | "word" | "replacement" | "rule" | "context">;

/** What a person is shown of a subject. */
export interface Words {
  word: string;
  replacement?: string;
  /** The word with its neighbours, if the decision holds only there. */
  among?: string;
  /** Set if the decision holds only in one place of this file. */
  path?: string;
}

export type Subject =
  | { kind: "word"; word: string }
  /** A misspelling wherever it stands, or a real word between the same neighbours. */
  | (Wording & { kind: "change"; isInFile?: true })
  | (Wording & { kind: "place"; place: string })
  /** A file or a folder, with no slash at either end. */
  | { kind: "path"; path: string }
  | { kind: "repository" }
  | { kind: "entry"; id: string }
  /** A box of a closed pull request that we have no record of. The next scan puts its places in its stead. */
  | { kind: "box"; id: string }
  /** A digest from stored format 1 or 2, or a box's id. It gets its words once a finding has it. */
  | { kind: "key"; key: string; words?: Words };

/**
 * `pass`: a suggestion was seen and left, so it never turns into a fix. `save`: a word or path is to be written to the
 * repository. `take-back` repeats the subject of the entry that it `undoes`.
 */
export type Verdict = "accept" | "refuse" | "pass" | "ignore" | "correct" | "exclude" | "save" | "snooze" | "take-back";

/** Who decided something, when and by what, as far as that is known. */
export interface Origin {
  via?: "tick" | "close" | "reopen" | "merge" | "revert" | "command" | "dashboard";
  who?: string;
  /** In epoch milliseconds. */
  at?: number;
  pull?: number;
  /** Where it was decided, if it holds everywhere. */
  repository?: number;
  /** A comment's kind and id, which order those of one second. */
  comment?: [place: string, id: number];
  /** The key of a request from the dashboard. */
  request?: string;
}

export interface Entry {
  id: string;
  verdict: Verdict;
  subject: Subject;
  /** What `correct` corrects to. */
  replacement?: string;
  /** Unset on a `take-back` that found nothing, and only forestalls an earlier command that is delivered late. */
  undoes?: string;
  /** It holds in the whole installation. */
  isEverywhere?: true;
  /** When it lapses. */
  until?: number;
  origin: Origin;
  /** It was made under format 1 or 2. */
  isMigrated?: true;
}
