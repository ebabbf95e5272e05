import { whyHeldBack } from "../body/reasons.js";
import { digest } from "../identity.js";
import type { Notice } from "../notices.js";
import { clip, plural, quote } from "../quote.js";
import { takeWithin } from "../within.js";
import type { NewTypo } from "./new-typos.js";

/** What one request takes. A second would append, and so could not be repeated safely. */
const MAX_ANNOTATIONS = 50;
/** GitHub takes 65,535 bytes of summary. */
const MAX_LIST_BYTES = 50_000;

export interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: "notice" | "warning";
  title: string;
  /** Plain text. */
  message: string;
}

export interface CheckOutput extends Notice {
  annotations: Annotation[];
}

export interface CheckPlan {
  /** Differs whenever what is reported does. */
  id: string;
  output: CheckOutput;
  annotated: NewTypo[];
  /** If so, it is worth showing only to take an earlier run's place. */
  isEmpty: boolean;
}

function isSure({ finding }: NewTypo): boolean {
  return finding.action === "fix";
}

function describe({ finding: { rule, word, replacement } }: NewTypo, show: (text: string) => string): string {
  return rule === "whitespace" ? "Stray white space" : `${show(clip(word, 64))} → ${show(clip(replacement, 64))}`;
}

/** It quotes no counts: a check run cannot be taken back when a repository's visibility changes. */
function annotation(typo: NewTypo): Annotation {
  const { finding, line } = typo;
  const change = describe(typo, (text) => `“${text}”`);
  return {
    path: finding.path,
    start_line: line,
    end_line: line,
    annotation_level: isSure(typo) ? "warning" : "notice",
    title: `${isSure(typo) ? "Typo" : "Possible typo"} (${finding.rule})`,
    message: isSure(typo) ? change : `${change}, but ${whyHeldBack(finding)}.`,
  };
}

function listRest(rest: readonly NewTypo[]): string {
  const lines = rest.map(
    (typo) =>
      `- ${quote(`${clip(typo.finding.path, 200)}:${typo.line}`)} ${describe(typo, quote)}${isSure(typo) ? "" : " (possibly)"}`,
  );
  const fitting = takeWithin(lines, MAX_LIST_BYTES, (line) => Buffer.byteLength(line) + 1);
  if (fitting.length < lines.length) fitting.push(`- and ${plural(lines.length - fitting.length, "more", "more")}`);
  return `Only ${MAX_ANNOTATIONS} are marked in the diff. These are the others:\n\n${fitting.join("\n")}`;
}

function titleOf(sure: number, unsure: number): string {
  const counts = [sure > 0 && plural(sure, "typo"), unsure > 0 && plural(unsure, "possible typo")].filter(Boolean);
  return counts.join(" and ") || "No typos found";
}

/** `unread` is how many changed files were past the limits. */
export function planCheck(pull: number, typos: readonly NewTypo[], unread: number): CheckPlan {
  const ordered = typos.toSorted((a, b) => Number(isSure(b)) - Number(isSure(a)));
  const [annotated, rest] = [ordered.slice(0, MAX_ANNOTATIONS), ordered.slice(MAX_ANNOTATIONS)];
  const sure = typos.filter(isSure).length;
  const paragraphs = [
    "proofpull read the prose on the lines that this pull request adds. This check is advice, and fails no build.",
    typos.length > 0 &&
      "If a word is meant, add it to the repository's word list in this pull request. Someone with write access can also comment `/ignore` on its line.",
    unread > 0 && `The pull request is too large to read whole, so ${plural(unread, "file")} went unread.`,
    rest.length > 0 && listRest(rest),
  ];
  const output = {
    title: titleOf(sure, typos.length - sure),
    summary: paragraphs.filter(Boolean).join("\n\n"),
    annotations: annotated.map(annotation),
  };
  return { id: `pull-${pull}-${digest(output)}`, output, annotated, isEmpty: typos.length + unread === 0 };
}
