import type { Passage, Syntax } from "../text/passage.js";
import { sentenceAround, withinSentence } from "../text/shown.js";
import type { Range, Splice } from "../text/splice.js";
import type { Finding } from "./finding.js";
import type { Hit } from "./hit.js";

/** What a finding quotes of its passage. */
export type Quoted = Pick<Finding, "word" | "context" | "sentence">;

const CONTEXT = 160;

function onOneLine(source: string, { unwrap }: Pick<Syntax, "unwrap">): string {
  return unwrap?.(source) ?? source.replace(/[ \t]{0,40}[\r\n]+[ \t]*/g, " ");
}

/** Stored decisions hash the words of this, so it must stay as it is. */
export function contextOf(source: string, syntax: Pick<Syntax, "unwrap">, { start, end }: Range): Finding["context"] {
  const { before, after } = withinSentence(
    { before: source.slice(Math.max(0, start - CONTEXT), start), after: source.slice(end, end + CONTEXT) },
    { before: start > CONTEXT, after: end + CONTEXT < source.length },
  );
  return { before: onOneLine(before, syntax), after: onOneLine(after, syntax) };
}

export function quoted(passage: Omit<Passage, "tokens">, range: Range): Quoted {
  const { source, syntax } = passage;
  const word = onOneLine(source.slice(range.start, range.end), syntax);
  return { word, context: contextOf(source, syntax, range), sentence: sentenceAround(passage, range) };
}

export function spliceOf({ start, end, suggestions, edit }: Hit): Splice {
  return edit ?? { start, end, after: suggestions[0] };
}
