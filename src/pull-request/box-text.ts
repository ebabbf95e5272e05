import type { Finding } from "../proofread/finding.js";
import { boxLine } from "./markers.js";
import type { Box } from "./proposal.js";
import { clip, plural, quote, quoteWithin } from "./quote.js";

const WORD_LENGTH = 60;
const PATH_LENGTH = 48;
const REASON_LENGTH = 160;

/** How much is said about each box. */
export interface Detail {
  places: number;
  /** Characters of the sentence on either side of the word. */
  context: number;
  reason: boolean;
}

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

function placeLink({ path, line }: Finding, { webUrl, branch }: Site): string {
  const shown = path.length > PATH_LENGTH ? `…${path.slice(-PATH_LENGTH).replace(/^[^/]*(?=\/)/, "")}` : path;
  const label = `${shown}:${line}`;
  // An underscore between letters or digits is the only Markdown character that needs no quoting.
  const isPlain = /^…?[a-z\d./:-]+(?:_[a-z\d][a-z\d./:-]*)*$/i.test(label) && !/[^a-z\d]_/i.test(label);
  return `[${isPlain ? label : quote(label)}](${webUrl}/blob/${encodePath(branch)}/${encodePath(path)}?plain=1#L${line})`;
}

function sentence({ context: { before, after }, word }: Finding, reach: number): string {
  const start = before.length > reach ? `…${before.slice(-reach).replace(/^\S*\s/, "")}` : before;
  const end = after.length > reach ? `${after.slice(0, reach).replace(/\s\S*$/, "")}…` : after;
  return quote(`${start}${clip(word, WORD_LENGTH)}${end}`.trim());
}

function change({ rule, word, replacement }: Finding): string {
  if (rule === "whitespace") return "**Stray whitespace**";
  return `${quote(clip(word, WORD_LENGTH))} → **${quote(clip(replacement, WORD_LENGTH))}**`;
}

export function renderBox({ id, ticked, findings }: Box, site: Site, detail: Detail): string {
  const [first] = findings;
  const hasWords = first.rule !== "whitespace";
  const count = findings.length > 1 ? ` × ${findings.length}` : "";
  const reason = detail.reason && hasWords ? ` · ${quoteWithin(clip(first.reason, REASON_LENGTH))}` : "";
  const lines = [boxLine(id, ticked, `${change(first)}${count}${reason}`)];
  const example = detail.context > 0 && hasWords ? [sentence(first, detail.context)] : [];
  const links = findings.slice(0, detail.places).map((finding) => placeLink(finding, site));
  const rest = findings.length - links.length;
  const places =
    links.length > 0 ? [`${links.join(", ")}${rest > 0 ? ` and ${plural(rest, "other place")}` : ""}`] : [];
  if (example.length + places.length > 0) lines.push(`  <sub>${[...example, ...places].join(" ")}</sub>`);
  return lines.join("\n");
}
