import { oncePerObject } from "../../lexicon/remembered.js";
import type { Finding } from "../../proofread/finding.js";
import type { Box } from "../box.js";
import { isFixBox, isPutBack, isRealWord } from "../identity.js";
import { clip, plural, quote } from "../quote.js";
import { takeWithin } from "../within.js";
import { boxLine } from "./markers.js";
import { type Chunk, joinChunks, plainText, sideChunks } from "./prose.js";
import { whyChanged, whyHeldBack } from "./reasons.js";

const WORD_LENGTH = 60;
const PATH_LENGTH = 36;

/** How much is said about each box. */
export interface Detail {
  places: number;
  /** Characters of the sentence on either side of the word. */
  context: number;
  reason: boolean;
}

export const BAREST: Detail = { places: 0, context: 0, reason: false };

export interface Site {
  webUrl: string;
  branch: string;
  /** Reasons written for a private repository may quote private counts, so a change of this rewrites the body. */
  private: boolean;
}

function encodePath(path: string): string {
  const escapeMark = (mark: string): string => `%${mark.charCodeAt(0).toString(16)}`;
  const encodePart = (part: string): string =>
    encodeURIComponent(part.replace(/\p{Cs}/gu, "\ufffd")).replace(/[()]/g, escapeMark);
  return path.split("/").map(encodePart).join("/");
}

function placeLink({ path, line }: Finding, previous: Finding | undefined, { webUrl, branch }: Site): string {
  const shown = path.length > PATH_LENGTH ? `…${path.slice(-PATH_LENGTH).replace(/^[^/]*(?=\/)/, "")}` : path;
  const label = path === previous?.path ? `:${line}` : `${shown}:${line}`;
  // An underscore between letters or digits is the only Markdown character that needs no quoting.
  const isPlain =
    /^…?[a-z\d./:-]+(?:_[a-z\d][a-z\d./:-]*)*$/i.test(label) && !/[^a-z\d]_|\bGH-|\/(issues|pull)\//i.test(label);
  return `[${isPlain ? label : quote(label)}](${webUrl}/blob/${encodePath(branch)}/${encodePath(path)}?plain=1#L${line})`;
}

/** The chunks, nearest first, that fit. */
function within(chunks: readonly Chunk[], room: number): Chunk[] {
  const kept = takeWithin(chunks, room, ({ length }) => length);
  if (kept.length === chunks.length) return kept;
  return [...kept.slice(0, kept.at(-1)?.markdown === " " ? -1 : undefined), { markdown: "…", length: 1 }];
}

/** Markdown's own marks work only beside a letter or a digit. */
function marked(text: string, mark: string, tag: string): string {
  const shown = plainText(clip(text, WORD_LENGTH));
  return /^[\p{L}\p{N}](?:.*[\p{L}\p{N}])?$/u.test(shown) ? `${mark}${shown}${mark}` : `<${tag}>${shown}</${tag}>`;
}

const change = oncePerObject(({ rule, word, replacement }: Finding): string => {
  if (rule === "whitespace") return "**Stray whitespace**";
  return `${marked(word, "~~", "del")} ${marked(replacement, "**", "b")}`;
});

function sentence(finding: Finding, reach: number): string {
  if (reach === 0 || finding.rule === "whitespace") return change(finding);
  const before = sideChunks(finding.sentence.before);
  const after = sideChunks(finding.sentence.after);
  // What one side leaves unused goes to the other.
  const roomBeside = (other: Chunk[]): number =>
    2 * reach -
    Math.min(
      other.reduce((sum, { length }) => sum + length, 0),
      reach,
    );
  const start = joinChunks(within(before.toReversed(), roomBeside(after)).reverse());
  return `${start}${change(finding)}${joinChunks(within(after, roomBeside(before)))}`.trim();
}

/** Why the change is right and why it is held back, for the findings that one sentence stands for. */
function reasonsFor({ id, findings }: Box, group: readonly Finding[], isLast: boolean): string[] {
  // One place's reason may not be another's.
  const reasons = new Set((isRealWord(findings[0]) ? findings : [findings[0]]).map(whyChanged));
  const heldBack = isFixBox(id) ? [] : [...new Set(group.map(whyHeldBack))].slice(0, 2);
  return [
    isLast && reasons.size === 1 && [...reasons][0],
    heldBack.length > 0 && `only suggested because ${heldBack.join(", or because ")}`,
  ].filter((note) => typeof note === "string");
}

/** A word's box decides more than the places that it lists. */
function reachOfUntick({ id, ticked, findings: [first] }: Box): string | false {
  if (!isFixBox(id) || isPutBack(first) || first.rule === "whitespace") return false;
  const where = isRealWord(first) ? "between the same neighbours" : "everywhere in this repository";
  return ticked ? `untick to leave it alone ${where}` : `left alone ${where}`;
}

/** One line of the body, so that deleting the line deletes the box. */
export function renderBox(box: Box, site: Site, detail: Detail, isListedTwice: boolean): string {
  const { id, ticked, findings } = box;
  const linked = findings.slice(0, detail.places);
  // A misspelling is wrong in any sentence, so one will do. Each use of a real word has to be judged by itself.
  const groups = isRealWord(findings[0]) && linked.length > 1 ? linked.map((finding) => [finding]) : [linked];
  const rest = findings.length - linked.length;
  const others =
    linked.length > 0 ? rest > 0 && ` and ${plural(rest, "other place")}` : rest > 1 && plural(rest, "place");
  const lines = groups.flatMap((group, at) => {
    const links = group.map((finding, each) => placeLink(finding, group[each - 1], site)).join(", ");
    const isLast = at === groups.length - 1;
    const notes = [
      ...(detail.reason ? reasonsFor(box, groups.length > 1 ? group : findings, isLast) : []),
      isLast && reachOfUntick(box),
      isLast && isListedTwice && "this word has another box, for other places",
    ];
    const text = [links + ((isLast && others) || ""), ...(detail.reason ? notes : [])].filter(Boolean).join(" · ");
    return [sentence(group[0] ?? findings[0], detail.context), ...(text ? [`<sup>${text}</sup>`] : [])];
  });
  return boxLine(id, ticked, lines.join("<br>"));
}

export function barestBytes(box: Box): number {
  return Buffer.byteLength(renderBox(box, { webUrl: "", branch: "", private: false }, BAREST, false)) + 1;
}
