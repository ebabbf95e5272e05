// What the pages are given. Shared by Node and the browser, so it imports types only.
import type { Stop } from "../../app/installation/stop.js";
import type { Decision, Layer, Receipt, Request, ReviewedFinding } from "../../pull-request/review/types.js";
import type { Tier, Verdict } from "../report/data.js";

/** The element whose text is the `Page`, as JSON. */
export const PAGE_ELEMENT_ID = "page-data";

/** Where GitHub sends a person who has signed in. */
export const CALLBACK_PATH = "/app/callback";

export interface Frame {
  /** The path under which the site is served, with no closing slash. Mostly empty. */
  base: string;
  /** GitHub's own address. */
  webUrl: string;
  login: string;
  /** On every page of an installation that is stopped. */
  stop?: Stop;
}

/** `trouble` stops the bot until someone acts; `review` waits for a person's verdict. */
export type Urgency = "trouble" | "review" | "working" | "settled";

export interface OutcomeText {
  label: string;
  urgency: Urgency;
  cause: string;
  remedy?: string;
}

export interface RepositoryRow {
  name: string;
  private: boolean;
  outcome: string;
  detail?: string;
  /** In place of the outcome's own, where the detail tells more. */
  remedy?: string;
  pull?: number;
  scannedAt?: number;
  fixes: number;
  suggestions: number;
}

export interface Day {
  day: number;
  proposed: number;
  merged: number;
  declined: number;
}

export interface DecisionRow extends Decision {
  /** Where it was decided. Unknown for some words that are ignored everywhere. */
  repository?: string;
  mayUndo: boolean;
  isUndoing: boolean;
}

/** Of the repositories that this person can see. */
export interface AccountState {
  account: string;
  stop?: Stop;
  repositories: number;
  needAttention: number;
  pulls: number;
  suggestions: number;
}

/** What came of one of this person's requests. `requestId` is the one that their page gave it, if it gave one. */
export interface ReceiptRow extends Pick<Receipt, "at" | "done" | "remarks"> {
  requestId: string;
  repository: string;
}

export interface AccountsView {
  view: "accounts";
  accounts: string[];
  states: AccountState[];
  installUrl?: string;
}

export interface InstallationView {
  view: "installation";
  account: string;
  /** When GitHub's rate limit lets work go on. */
  pausedUntil?: number;
  repositories: RepositoryRow[];
  outcomes: Record<string, OutcomeText>;
  days: Day[];
}

export interface RepositoryView {
  view: "repository";
  account: string;
  repository: RepositoryRow;
  outcome: OutcomeText;
  /** Why this person cannot decide here. */
  readOnly?: string;
  /** Sentences on what the last scan read and what it did not. */
  reading: string[];
  /** Unset until a scan has listed the findings. */
  commit?: string;
  findings: ReviewedFinding[];
  unlisted: number;
  /** The decisions about each place that is not listed because it is ignored or excluded. */
  hidden: Record<string, Layer[]>;
  decisions: DecisionRow[];
  /** What was asked for and is not finished, oldest first. The findings already show the effect of one that `isShown`. */
  pending: (Request & { requestId?: string; isShown: boolean })[];
  /** Newest first. */
  receipts: ReceiptRow[];
}

export interface DecisionsView {
  view: "decisions";
  account: string;
  decisions: DecisionRow[];
  /** Whether there are older ones, which only their repositories' pages list. */
  hasMore: boolean;
  /** How many words are ignored everywhere that may come from a repository which this person cannot see. */
  withheld: number;
  receipts: ReceiptRow[];
}

export type View = AccountsView | InstallationView | RepositoryView | DecisionsView;
export type Page = Frame & View;

export interface Term {
  word: string;
  uses: number;
  contexts: number;
  repositories: number;
}

/** Why one word is accepted or doubted, by the repositories that this person can see. */
export interface Lookup extends Term {
  /** Those of the uses that have a capital after the first letter. */
  asName: number;
  /** Uses in code, addresses and file names. */
  code: number;
  verdict: Exclude<Verdict, "unchecked"> | "english";
  /** Sentences, with words in backticks. */
  reasons: string[];
  example?: { repository: string; path: string; before: string; word: string; after: string };
}

export interface Terms {
  /** The most used of those that match the search. */
  terms: Term[];
  matches: number;
  total: number;
  /** Set when the search is one word. */
  lookup?: Lookup;
  tiers: Tier[];
}

/** What a page posts. It names things by their ids, and the server looks up the rest. */
export type Posted = (
  | { action: "accept" | "refuse" | "reconsider"; fixes: { place: string; replacement: string }[]; isWide: boolean }
  | { action: "undo"; id: string }
  | { action: "exclude"; path: string; save?: boolean }
  /** Takes back all that the request with the `requestId` of `request` did. */
  | { action: "reverse"; request: string }
  | { action: "rescan" }
) & {
  /** Chosen by the page, so that a request which is sent twice counts once. */
  requestId?: string;
  /** Who was signed in when it was decided. Under another login it is refused. */
  login?: string;
};

export function accountPath(base: string, account: string): string {
  return `${base}/app/@${encodeURIComponent(account)}`;
}

/** Whether it is in trouble, or has something for a person to decide. */
export function needsAttention({ pull, suggestions }: RepositoryRow, outcome: OutcomeText | undefined): boolean {
  return outcome?.urgency === "trouble" || outcome?.urgency === "review" || pull !== undefined || suggestions > 0;
}
