import type { Change, Fit } from "../../excerpt.js";
import type { Use } from "../used.js";

/** In some language each of these ends a comment, opens one within it, or joins the next line to it. */
const BREAKS_OUT = /[\\\r\n\u0085\u2028\u2029\0]|\*\/|\/\*|\?>|\?\?\/|"""|'''/g;
const REACH = 2;

/** Refuses a replacement that may change where its comment ends. All the others carry its `use`. */
export function staysInComment(text: string, use: Use = {}): Fit {
  const marksIn = (part: string): string => part.match(BREAKS_OUT)?.join() ?? "";
  const isSafe = ({ start, end, after }: Change): boolean => {
    const [lead, trail] = [text.slice(Math.max(0, start - REACH), start), text.slice(end, end + REACH)];
    // The comment's own marks are not in the text, and may touch either end of a line.
    const touchesMark =
      (/(?:^|\n)$/.test(lead) && /^[/*!#"'<[]/.test(after)) || (trail.startsWith("\n") && /[/*?"']$/.test(after));
    const endsInBackslash = trail.startsWith("\n") && (lead + after).trimEnd().endsWith("\\");
    const followsBackslash = lead.endsWith("\\");
    const isSame = marksIn(lead + after + trail) === marksIn(lead + text.slice(start, end) + trail);
    return isSame && !touchesMark && !endsInBackslash && !followsBackslash;
  };
  return (changes) => changes.map((change) => (isSafe(change) ? { ...use, ...change } : undefined));
}
