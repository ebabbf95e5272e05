import type { Finding } from "../../proofread/finding.js";
import { flattened, spliceText } from "../../text/splice.js";
import { digest, placeKey } from "../identity.js";
import { clip, plural, quote } from "../quote.js";
import type { NewTypo } from "./new-typos.js";

/** In all the reviews of one pull request. */
const MAX_SUGGESTIONS = 20;
/** Far below the 65,536 characters of a comment, and above any line that a reader would check. */
const MAX_SOURCE_LENGTH = 10_000;
const MAX_NAMED_FIXES = 10;
const MARKER = /^<!-- proofpull:suggestion ([\da-f: ]+) -->/;

/** One review comment: a line, with all its sure fixes made. */
export interface Suggestion {
  typos: NewTypo[];
  path: string;
  line: number;
  body: string;
}

function changeKey({ word, replacement }: Finding): string {
  return digest(word.toLowerCase(), replacement.toLowerCase());
}

/** It stands in comments on GitHub, so it must not change. */
function suggestionKey(finding: Finding): string {
  return `${changeKey(finding)}:${placeKey(finding)}`;
}

/** The keys of the fixes that one of our comments suggests, with spaces between them. */
export function readMarker(body: string): string | undefined {
  return MARKER.exec(body)?.[1];
}

/**
 * A push can reword a sentence or rename its file. So a suggested fix that is no longer in its place accounts for one
 * place of the same change that looks new.
 */
function neverSuggested(typos: readonly NewTypo[], markers: readonly string[]): NewTypo[] {
  const earlier = markers.flatMap((marker) => marker.split(" "));
  const present = new Set(typos.map(({ finding }) => suggestionKey(finding)));
  const moved = earlier.filter((key) => !present.has(key));
  return typos.filter(({ finding }) => {
    if (earlier.includes(suggestionKey(finding))) return false;
    const at = moved.findIndex((key) => key.startsWith(changeKey(finding)));
    if (at >= 0) moved.splice(at, 1);
    return at < 0;
  });
}

type Group = [NewTypo, ...NewTypo[]];

/** The typos are in order. */
function groupByLine(typos: readonly NewTypo[]): Group[] {
  const groups: Group[] = [];
  for (const typo of typos) {
    const previous = groups.at(-1)?.at(-1);
    if (previous?.finding.path === typo.finding.path && typo.line === previous.line) groups.at(-1)?.push(typo);
    else groups.push([typo]);
  }
  return groups;
}

function describe(findings: readonly Finding[]): string {
  const changes = findings.map(({ rule, word, replacement }) =>
    rule === "whitespace" ? "stray white space" : `${quote(clip(word, 64))} → ${quote(clip(replacement, 64))}`,
  );
  return [...new Set(changes)].slice(0, MAX_NAMED_FIXES).join(", ");
}

/** Undefined if a suggestion block cannot say it: GitHub takes a blank one to mean that the line is to go. */
function toSuggestion(typos: Group): Suggestion | undefined {
  const [{ finding, line, offset, source }] = typos;
  const findings = typos.map((typo) => typo.finding);
  const edits = flattened(findings.map(({ edit }) => edit)).map((edit) => ({
    ...edit,
    also: undefined,
    start: edit.start - offset,
    end: edit.end - offset,
  }));
  if (source.length > MAX_SOURCE_LENGTH) return undefined;
  const fixed = spliceText(source, edits);
  if (fixed.trim() === "") return undefined;
  const fence = "`".repeat(1 + Math.max(2, ...(fixed.match(/`+/g) ?? []).map((run) => run.length)));
  const marker = `<!-- proofpull:suggestion ${findings.map(suggestionKey).join(" ")} -->`;
  const body = `${marker}\n${describe(findings)}\n\n${fence}suggestion\n${fixed}\n${fence}`;
  return { typos, path: finding.path, line, body };
}

/** What the next review should suggest, the surest lines if there is no room for all. `markers` are of earlier comments. */
export function planSuggestions(typos: readonly NewTypo[], markers: readonly string[]): Suggestion[] {
  const fresh = neverSuggested(typos, markers).filter((typo) => typo.finding.action === "fix" && typo.isSuggestible);
  const all = groupByLine(fresh).flatMap((group) => toSuggestion(group) ?? []);
  const rank = ({ typos }: Suggestion): number =>
    Math.max(...typos.map(({ finding }) => (finding.rule === "whitespace" ? 0 : finding.confidence)));
  const chosen = all.toSorted((a, b) => rank(b) - rank(a)).slice(0, Math.max(0, MAX_SUGGESTIONS - markers.length));
  return all.filter((suggestion) => chosen.includes(suggestion));
}

export function reviewBody(suggestions: readonly Suggestion[], all: readonly NewTypo[]): string {
  const fixes = suggestions.flatMap(({ typos }) => typos).length;
  const rest = all.length > fixes ? " The `proofpull` check has all that it found." : "";
  return `proofpull suggests ${plural(fixes, "fix", "fixes")} to the lines that this pull request adds.${rest} If a word is meant, someone with write access can reply \`/ignore\` to its suggestion.`;
}
