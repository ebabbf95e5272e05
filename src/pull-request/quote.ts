const ZERO_WIDTH_SPACE = "\u200b";

/** At most `length` characters, with an ellipsis for the rest. */
export function clip(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}

/**
 * Untrusted text as a code span, where GitHub neither links nor notifies. Mentions, references and comments are broken
 * as well, for whatever reads the body as plain text: a squash merge's commit message, or our own markers.
 */
export function quote(text: string): string {
  const inert = text
    .replace(/\p{Cs}/gu, "\ufffd")
    .replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, " ")
    .replace(
      /@(?=\w)|(?:#|\bGH-|\/(?:issues|pull)\/)(?=\d)|<(?=!--|\/?details)|--(?=>)|\[(?=[ x]\])/gi,
      `$&${ZERO_WIDTH_SPACE}`,
    );
  const longestRun = (inert.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const fence = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 || inert === "" ? " " : "";
  return `${fence}${padding}${inert}${padding}${fence}`;
}

/** Untrusted words, of which only the first few are shown. */
export function quoteAll(words: readonly string[], most = 10): string {
  const distinct = [...new Set(words)];
  const shown = distinct.slice(0, most).map((word) => quote(clip(word, 64)));
  return `${shown.join(", ")}${distinct.length > most ? ` and ${distinct.length - most} more` : ""}`;
}

export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : many}`;
}

/** In UTC. */
export function dateOf(time: number, withTime = false): string {
  const text = new Date(time).toISOString();
  return withTime ? `${text.slice(0, 10)} ${text.slice(11, 16)} UTC` : text.slice(0, 10);
}
