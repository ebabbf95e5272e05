import { hash } from "node:crypto";
import type { Finding } from "../proofread/finding.js";

// These keys are stored, and box ids stand in pull requests' bodies: changing one forgets maintainers' decisions.

const WORD = /[\p{L}\p{N}]+/gu;

export function digest(...parts: unknown[]): string {
  return hash("sha256", JSON.stringify(parts)).slice(0, 12);
}

function neighbours({ context }: Finding, count: number): string[][] {
  const words = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];
  return [words(context.before).slice(-count), words(context.after).slice(0, count)];
}

function misspellingKey(word: string): string {
  return digest("spelling", word.toLowerCase());
}

export function correctionKey(word: string, replacement: string): string {
  return digest("correction", word.toLowerCase(), replacement.toLowerCase());
}

export function savedWordKey(word: string): string {
  return digest("saved", word.toLowerCase());
}

/**
 * What declining a fix covers. Refusing a misspelling's fix refuses it everywhere in the repository. A real word is
 * wrong only among its neighbours, so refusing one `a` → `an` says nothing about the next.
 */
export function declineKey(finding: Finding): string {
  const { rule, word, replacement, path } = finding;
  if (rule === "spelling") return misspellingKey(word);
  if (rule === "correction") return correctionKey(word, replacement);
  if (rule === "whitespace") return digest(rule, path);
  return digest(word.toLowerCase(), replacement.toLowerCase(), neighbours(finding, 1));
}

/** What accepting a suggestion covers. One that is held back for where it stands is accepted file by file. */
export function acceptKey(finding: Finding): string {
  const isRiskyPlace = finding.heldBack === "changelog" || finding.heldBack === "linked-heading";
  return digest(declineKey(finding), finding.replacement.toLowerCase(), isRiskyPlace ? finding.path : "");
}

/** One occurrence, wherever in its file it has moved. */
export function placeKey(finding: Finding): string {
  return digest(finding.path, finding.word.toLowerCase(), neighbours(finding, 2));
}

/** The findings with one id share a box. It starts with `f` for a fix and `s` for a suggestion. */
export function boxId({ action, rule, word, replacement }: Finding): string {
  const change = rule === "whitespace" ? [rule] : [word.toLowerCase(), replacement.toLowerCase()];
  return `${action === "fix" ? "f" : "s"}${digest(...change)}`;
}

export function isFixBox(id: string): boolean {
  return id.startsWith("f");
}
