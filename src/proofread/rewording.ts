import type { Passage } from "../text/passage.js";
import type { Token } from "../text/tokens.js";
import { type Hit, inStyleOf } from "./hit.js";
import { articleFor, isArticle } from "./readings/article.js";
import { withCapitalsOf } from "./readings/misspelt-name.js";
import type { Reading } from "./readings/reading.js";

/** A run of whole words, never empty, and what it becomes. */
export interface Rewording extends Pick<Hit, "start" | "end" | "edit"> {
  text: string;
}

const source = ({ text }: Passage, { start, end }: Token): string => text.slice(start, end);

/** Two tokens that are only letters, with one space between them. */
function pairAt(passage: Passage, second: number): [Token, Token] | undefined {
  const [one, other] = [passage.tokens[second - 1], passage.tokens[second]];
  return one?.key && other?.key && passage.text.slice(one.end, other.start) === " " ? [one, other] : undefined;
}

/** The meant word, with an article made to suit what follows it. */
function suited(passage: Passage, { slip, meant }: Reading, next: Token | undefined): string {
  if (slip === "article" || !isArticle(meant) || !next) return meant;
  return articleFor(source(passage, next)) ?? meant;
}

function replacing(passage: Passage, reading: Reading): Rewording {
  const token = passage.tokens[reading.at] as Token;
  const [written, meant] = [source(passage, token), suited(passage, reading, passage.tokens[reading.at + 1])];
  const isMixedCase = token.kind === "literal" && written !== written.toUpperCase();
  const text = (isMixedCase && withCapitalsOf(written, meant)) || inStyleOf(written, meant, passage.text);
  return { start: token.start, end: token.end, text };
}

/** Where markup or a line break lies in the gap, the new word goes with the one neighbour that a space parts from it. */
function inserting(passage: Passage, reading: Reading): Rewording | undefined {
  const [previous, next] = [passage.tokens[reading.at - 1] as Token, passage.tokens[reading.at] as Token];
  const [before, word, after] = [source(passage, previous), suited(passage, reading, next), source(passage, next)];
  const between = passage.text.slice(previous.end, next.start);
  if (pairAt(passage, reading.at)) return { start: previous.start, end: next.end, text: `${before} ${word} ${after}` };
  if (previous.key && /^\s/.test(between))
    return { start: previous.start, end: previous.end, text: `${before} ${word}` };
  return next.key && /\s$/.test(between) ? { start: next.start, end: next.end, text: `${word} ${after}` } : undefined;
}

function dropping(passage: Passage, { at }: Reading): Rewording | undefined {
  const token = passage.tokens[at] as Token;
  const pair = pairAt(passage, at + 1) ?? pairAt(passage, at);
  if (!pair) return undefined;
  const kept = source(passage, pair[0] === token ? pair[1] : pair[0]);
  const opens = token.isCapitalised && pair[0] === token && pair[1].kind === "word";
  return { start: pair[0].start, end: pair[1].end, text: opens ? inStyleOf("Aa", kept) : kept };
}

/** Takes one word out without joining two lines. Undefined if that would empty a line or change what starts it. */
function halving(passage: Passage, { at }: Reading): Rewording | undefined {
  const { text, tokens } = passage;
  const [first, second] = [tokens[at - 1] as Token, tokens[at] as Token];
  const whole = { start: first.start, end: second.end, text: source(passage, first) };
  if (!/[\r\n]/.test(text.slice(first.end, second.start))) return whole;
  if (/^ [a-z]/i.test(text.slice(second.end, second.end + 2)))
    return { ...whole, edit: { start: second.start, end: second.end + 1, after: "" } };
  const canDropFirst = !first.isCapitalised && /\S $/.test(text.slice(Math.max(0, first.start - 2), first.start));
  return canDropFirst ? { ...whole, edit: { start: first.start - 1, end: first.end, after: "" } } : undefined;
}

/** It names both words, as halving them does, so that a maintainer's decision about the pair covers either mend. */
function standingIn(passage: Passage, reading: Reading): Rewording {
  const { start, end, text } = replacing(passage, reading);
  const isFirst = passage.tokens[reading.at + 1]?.key === reading.written;
  const other = passage.tokens[reading.at + (isFirst ? 1 : -1)] as Token;
  const both = isFirst ? `${text} ${source(passage, other)}` : `${source(passage, other)} ${text}`;
  const whole = { start: Math.min(start, other.start), end: Math.max(end, other.end), text: both };
  return /[\r\n]/.test(passage.text.slice(whole.start, whole.end))
    ? { ...whole, edit: { start, end, after: text } }
    : whole;
}

/** How the source must change to say what a reading does. Undefined if it cannot without touching markup. */
export function rewording(passage: Passage, reading: Reading): Rewording | undefined {
  if (reading.slip === "missing") return inserting(passage, reading);
  if (reading.slip === "extra") return dropping(passage, reading);
  if (reading.slip === "doubled") return halving(passage, reading);
  return reading.slip === "stand-in" ? standingIn(passage, reading) : replacing(passage, reading);
}
