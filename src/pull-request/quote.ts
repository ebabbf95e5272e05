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

/** A line of our own in which quoted words stand in backticks. Any other part that is not plain is quoted too. */
export function quoteWithin(line: string): string {
  const parts = line.split("`");
  const isPlain = (part: string, at: number): boolean =>
    at % 2 === 1 || /^(?!.*(?:www\.|:\/|GH-))[\p{L}\p{N} ,.;:'’()%×/→-]*$/iu.test(part);
  const touches = parts.slice(1, -1).includes("");
  if (parts.length % 2 === 0 || touches || !parts.every(isPlain)) return quote(line);
  return parts.map((part, at) => (at % 2 === 1 ? quote(part) : part)).join("");
}

export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : many}`;
}
