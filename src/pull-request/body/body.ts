import { formatOf } from "../../formats/index.js";
import type { Finding } from "../../proofread/finding.js";
import type { SettingsProblem } from "../../source/problem.js";
import type { Box } from "../box.js";
import { digest, isFixBox } from "../identity.js";
import { ABOUT, COMMAND_HELP, OFFER_COMMENTS, WITHDRAWAL } from "../messages.js";
import { describeMistakes, listProblems } from "../notices.js";
import { countPlaces, type Proposal, tickedFindings } from "../proposal.js";
import { clip, plural, quote, quoteAll } from "../quote.js";
import { BAREST, type Detail, renderBox, type Site } from "./box-text.js";
import { frame, readBoxes, readSignature, readSurroundings } from "./markers.js";

/** GitHub takes 65,536 characters. Counting bytes is on the safe side of every way to count those. */
const MAX_BODY_BYTES = 62_000;
/** Part of the signature, so that a body in an earlier layout is written again. */
const LAYOUT = 3;
/** A list of up to twice this length is shown whole. A longer one shows this many boxes, and folds the rest away. */
const SHOWN = { fixes: 12, suggestions: 5 };

/** From the fullest to the barest; the first that fits is used. */
const DETAILS: Detail[] = [
  { places: 10, context: 45, reason: true },
  { places: 3, context: 45, reason: true },
  { places: 1, context: 45, reason: true },
  { places: 1, context: 25, reason: true },
  { places: 0, context: 25, reason: true },
  BAREST,
];

export interface BodyContent {
  proposal: Proposal;
  site: Site;
  /** What `--save` adds to each file. */
  saved?: { path: string; items: string[] }[];
  /** Set if others have committed to the branch. */
  shared?: {
    /** The files that their commits change. */
    paths: string[];
    /** Those that keep the default branch from being merged in, and the places of the fixes that wait for that. */
    conflicts: string[];
    waiting: Pick<Finding, "path" | "word">[];
  };
  /** Files that could not be read or written, or were past a limit. */
  problems: SettingsProblem[];
  /** What is wrong with the config. */
  mistakes?: SettingsProblem[];
  /** Who decided what on the dashboard, as Markdown. */
  notes?: string[];
  /** Whether there are source files whose comments were not read. */
  hasUnreadComments?: boolean;
}

const isInSource = ({ path }: Finding): boolean => formatOf(path)?.name === "comments";

function aboutOthers({ shared, site }: BodyContent): string[] {
  if (!shared) return [];
  const { paths, conflicts, waiting } = shared;
  const words = quoteAll(waiting.map(({ word }) => word));
  const files = quoteAll(
    waiting.map(({ path }) => path),
    5,
  );
  return [
    paths.length > 0 && `The diff also has other people's changes to ${quoteAll(paths, 5)}, which are not listed here.`,
    conflicts.length > 0 &&
      `**Their commits keep ${quote(site.branch)} from being merged in**, because of ${quoteAll(conflicts, 5)}.`,
    waiting.length > 0 &&
      `${plural(waiting.length, "more fix waits", "more fixes wait")} for that: ${words} in ${files}.`,
    conflicts.length > 0 && "Merge it into the branch yourself, or comment `/recreate` to drop their commits.",
  ].filter((sentence) => typeof sentence === "string");
}

function summary({ proposal, saved = [], shared }: BodyContent): string[] {
  const findings = tickedFindings(proposal);
  const files = new Set(findings.map(({ path }) => path)).size;
  const lines = [
    findings.length > 0
      ? `This corrects **${plural(findings.length, "typo")}** in ${plural(files, "file")}. Merge it if they look right, and untick any that do not: the branch follows.`
      : `No typo is ${shared?.waiting.length ? "corrected here yet" : "left to correct here"}.`,
  ];
  if (findings.some(isInSource))
    lines.push(`In source files ${shared?.paths.length ? "proofpull" : "it"} changes only comments, and no code.`);
  if (proposal.postponed > 0) lines.push("More fixes follow once this pull request is merged or closed.");
  for (const { path, items } of saved) lines.push(`It adds ${quoteAll(items)} to ${quote(clip(path, 200))}.`);
  return [lines.join(" ")];
}

function wordOf({ findings }: Box): string {
  return findings[0].word.toLowerCase();
}

function mostPlacesFirst(a: Box, b: Box): number {
  return countPlaces([b]) - countPlaces([a]) || a.findings[0].word.localeCompare(b.findings[0].word, "en");
}

function folded(title: string, text: string): string {
  return `<details><summary>${title}</summary>\n\n${text}\n\n</details>`;
}

function noteSection({ notes }: BodyContent): string[] {
  return notes ? [folded("Decided on the dashboard", notes.map((note) => `- ${note}`).join("\n"))] : [];
}

function warning({ mistakes }: BodyContent): string[] {
  return mistakes ? [describeMistakes(mistakes).replace(/^/gm, "> ")] : [];
}

/** A word has one box, wherever it is, since unticking it declines the word. */
function byKindOfFile(fixes: readonly Box[]): [title: string, boxes: Box[]][] {
  const inSources = fixes.filter(({ findings }) => findings.some(isInSource));
  const lists: [string, Box[]][] = [
    [inSources.length > 0 ? "### Fixes in documents" : "### Fixes", fixes.filter((box) => !inSources.includes(box))],
    ["### Fixes in comments", inSources.filter(({ findings }) => findings.every(isInSource))],
    ["### Fixes in both documents and comments", inSources.filter(({ findings }) => !findings.every(isInSource))],
  ];
  return lists.filter(([, boxes]) => boxes.length > 0);
}

/** In view are the boxes that most need a person: the least sure fixes, and the likeliest suggestions. */
function boxSections({ proposal, site }: BodyContent, detail: Detail): string[] {
  const words = proposal.boxes.map(wordOf);
  const isListedTwice = (box: Box): boolean => words.indexOf(wordOf(box)) !== words.lastIndexOf(wordOf(box));
  const list = (boxes: Box[]): string =>
    boxes
      .sort(mostPlacesFirst)
      .map((box) => renderBox(box, site, detail, isListedTwice(box)))
      .join("\n");
  const section = (boxes: Box[], shown: number, others: string): string[] =>
    boxes.length <= 2 * shown
      ? [list(boxes)]
      : [list(boxes.slice(0, shown)), folded(`${boxes.length - shown} more ${others}`, list(boxes.slice(shown)))];
  const fixes = proposal.boxes.filter(({ id }) => isFixBox(id)).reverse();
  const suggestions = proposal.boxes.filter(({ id }) => !isFixBox(id));
  const more = proposal.unlisted > 0 ? " Only the likeliest are listed." : "";
  return [
    ...byKindOfFile(fixes).flatMap(([title, boxes]) => [
      title,
      ...section(boxes, SHOWN.fixes, "fixes, which proofpull is at least as sure of"),
    ]),
    ...(suggestions.length > 0
      ? [
          "### Suggestions",
          `These need a person's eye, and are not in the diff unless you tick them.${more}`,
          ...section(suggestions, SHOWN.suggestions, "suggestions, which are less likely"),
        ]
      : []),
  ];
}

/**
 * What a reviewer acts on. It leaves out the reasons, whose counts drift with every push, and the places of mere
 * suggestions: neither is worth a write.
 */
export function bodySignature({ proposal, site, saved, shared, problems, mistakes, notes = [] }: BodyContent): string {
  const boxes = proposal.boxes
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
    .map(({ id, ticked, findings }) => [
      id,
      ticked && findings.map(({ path, line, context }) => [path, line, context]),
    ]);
  return digest(LAYOUT, boxes, site, saved, shared, problems, mistakes, proposal.postponed > 0, ...notes);
}

export function isBodyCurrent(body: string, content: BodyContent): boolean {
  const shown = readBoxes(body);
  const ticksMatch = content.proposal.boxes.every(({ id, ticked }) => shown.get(id) === ticked);
  return ticksMatch && readSignature(body) === bodySignature(content);
}

/** Our text, in as much detail as fits, between what others have added. Theirs goes only if the boxes need its room. */
function fit(previous: string, render: (detail: Detail) => string): string {
  for (const { above, below } of [readSurroundings(previous), { above: "", below: "" }]) {
    for (const detail of DETAILS) {
      const body = above + render(detail) + below;
      if (Buffer.byteLength(body) <= MAX_BODY_BYTES) return body;
    }
  }
  return render(BAREST);
}

export function renderBody(content: BodyContent, previous = ""): string {
  const { problems } = content;
  const footer = [
    ...noteSection(content),
    "---",
    ABOUT,
    ...(content.hasUnreadComments ? [OFFER_COMMENTS] : []),
    folded("Commands, such as <code>/ignore word</code>, and settings", COMMAND_HELP),
    ...(problems.length > 0 ? [folded("Some files were left out", listProblems(problems))] : []),
  ];
  const signature = bodySignature(content);
  const opening = [...warning(content), ...summary(content), aboutOthers(content).join(" ")].filter(Boolean);
  return fit(previous, (detail) =>
    frame([...opening, ...boxSections(content, detail), ...footer].join("\n\n"), signature),
  );
}

/** The body with which we close our own pull request. Its unticked boxes still work. */
export function renderWithdrawnBody(content: BodyContent, reason: keyof typeof WITHDRAWAL, previous: string): string {
  return fit(previous, (detail) =>
    frame(
      [...warning(content), WITHDRAWAL[reason], ...boxSections(content, detail), ...noteSection(content)].join("\n\n"),
    ),
  );
}
