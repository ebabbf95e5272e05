import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { commandLikeLines, mentionsIn, ownNames, plainComment } from "./command-line.js";
import { type Command, parseCommand } from "./commands.js";

const MAX_COMMENT_COMMANDS = 100;
/** The parser is quadratic on some text, so only this much of a comment is read. */
const MAX_COMMENT_LENGTH = 16_000;

/** Perhaps copied from the table of commands, and perhaps only shown to someone. */
const ONLY_CODE = /^`[^`\n]+`$/;
const QUOTING_TAG = /<(\/?)(?:blockquote|code|pre|samp|kbd|tt|q)[\s>]/gi;

/**
 * Where a comment's own voice may be: its plain text, outside code and HTML that quotes. Markdown makes a heading of a
 * line above dashes, and a quote of one straight under a quote, but the writer meant neither. A line that was meant
 * as one starts with `#` or `>`, and so is no command anyway.
 */
function plainRanges(text: string): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  let depth = 0;
  const waiting: Nodes[] = [fromMarkdown(text)];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if ("children" in node) waiting.push(...node.children.toReversed());
    else if (node.type === "html") {
      for (const [, closing] of node.value.matchAll(QUOTING_TAG)) depth = Math.max(0, depth + (closing ? -1 : 1));
    } else if (node.type === "text" && depth === 0) {
      ranges.push([node.position?.start.offset ?? 0, node.position?.end.offset ?? 0]);
    }
  }
  return ranges;
}

/**
 * The commands of a comment, in order. Each starts a line; one in a quote or in code is only being talked about.
 * A comment that names the App and has none gets `unknown`, so that it is answered.
 */
export function readCommands(comment: string, botLogin = ""): Command[] {
  const ranges = plainRanges(plainComment(comment).slice(0, MAX_COMMENT_LENGTH));
  const names = ownNames(botLogin);
  const isPlain = ({ offset }: { offset: number }): boolean =>
    ranges.some(([start, end]) => start <= offset && offset < end);
  // Lines come from the whole comment, so that the limit never cuts a word in two.
  const ours = commandLikeLines(comment).filter(
    ({ addressee }) => !addressee || names.includes(addressee.toLowerCase()),
  );
  if (ours[0] && ONLY_CODE.test(comment.trim()))
    return [
      { name: "invalid", meant: ours[0].name, problem: "A command in backticks is not run, so type it without them." },
    ];
  const lines = ours.filter(isPlain);
  if (lines.length === 0 && mentionsIn(comment).some((each) => names.includes(each.name) && isPlain(each)))
    return [{ name: "unknown" }];
  const extra = lines[MAX_COMMENT_COMMANDS];
  if (!extra) return lines.map(parseCommand);
  const problem = `A comment takes at most ${MAX_COMMENT_COMMANDS} commands, so none of these was run.`;
  return [{ name: "invalid", meant: extra.name, problem }];
}
