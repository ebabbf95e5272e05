import { remembered } from "../../lexicon/remembered.js";
import type { RuleName } from "../finding.js";
import type { Candidate } from "./candidates.js";

/** Each kind of slip, and the rule under which it is reported. */
export const RULE_OF_SLIP = {
  misspelling: "spelling",
  "look-alike": "wrong-word",
  form: "grammar",
  missing: "grammar",
  extra: "grammar",
  doubled: "repeated-word",
  /** One of a doubled word's two stands for another word. */
  "stand-in": "repeated-word",
  article: "article",
} as const satisfies Record<string, RuleName>;

export type Slip = keyof typeof RULE_OF_SLIP;
export const SLIPS = Object.keys(RULE_OF_SLIP) as Slip[];

/** A misspelling is a fault whatever replaces it. With these, the sentence may have been sound. */
export const OF_REAL_WORDS: readonly Slip[] = ["look-alike", "form", "missing", "extra", "stand-in"];

/** What the author may have meant at one token, or in the space before it. A source proposes these, and never decides. */
export interface Reading {
  slip: Slip;
  /** Which of the passage's tokens. */
  at: number;
  /** Its key, or "" where a word is missing before it. */
  written: string;
  /** No word, one, or two with a space. */
  meant: string;
  /** For a misspelling. */
  candidate?: Candidate;
}

/** A reading's `written` or `meant` as a list. */
export const wordsOf = remembered((words): readonly string[] => (words === "" ? [] : words.split(" ")));

/** What drew attention to a place. */
export type Sign = "unknown-word" | "doubled-word" | "article-clash" | "odd-wording";

/** Readings of which at most one is right. "As written" always competes with them. */
export interface Place<Each extends Reading = Reading> {
  passage: number;
  sign: Sign;
  readings: readonly Each[];
}
