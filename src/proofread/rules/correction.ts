import type { Passage } from "../../text/passage.js";
import type { Token } from "../../text/tokens.js";
import { keyOf } from "../../text/tokens.js";
import { type Hit, inStyleOf } from "../hit.js";
import { withStrayApostrophe } from "../stray-apostrophe.js";
import type { Examples } from "./rule.js";

const MOST_WORDS = 8;

/** Where the repository's own corrections apply: lower-case word or phrase → replacement. */
export function findCorrections({ text, tokens }: Passage, corrections: ReadonlyMap<string, string>): Hit[] {
  const hits: Hit[] = [];
  for (let first = 0; first < tokens.length; first++) {
    const { start } = tokens[first] as Token;
    for (let last = Math.min(first + MOST_WORDS, tokens.length) - 1; last >= first; last--) {
      const { end } = tokens[last] as Token;
      const written = text.slice(start, end);
      const wanted = corrections.get(keyOf(written));
      if (wanted === undefined) continue;
      // A replacement with capitals of its own is a name, to be written as given.
      const replacement = wanted === wanted.toLowerCase() ? inStyleOf(written, wanted, text) : wanted;
      const reason = "this repository asks for the correction";
      if (replacement !== written)
        hits.push(
          withStrayApostrophe(text, {
            rule: "correction",
            start,
            end,
            suggestions: [replacement],
            confidence: 1,
            reason,
          }),
        );
      first = last;
      break;
    }
  }
  return hits;
}

export const correction: Examples & { corrections: Record<string, string> } = {
  corrections: { whitelist: "allowlist", github: "GitHub", "e-mail": "email", "web site": "website" },
  mustFlag: {
    "Whitelist the host, then check the whitelist.": "Allowlist the host, then check the allowlist.",
    "Push it to Github.": "Push it to GitHub.",
    "Send an e-mail from the web site.": "Send an email from the website.",
  },
  mustNotFlag: [
    "Push it to GitHub.",
    "Set `whitelist` at https://github.com/whitelist.",
    "Open the web, site by site.",
  ],
};
