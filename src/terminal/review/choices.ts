import type { Finding } from "../../proofread/finding.js";
import { MOST_SUGGESTIONS, suggest } from "../../proofread/suggest.js";

/** A scan keeps only the likely corrections. A person may know better, so the word's other neighbours follow them. */
export function choicesFor({ rule, word, suggestions }: Finding): string[] {
  const neighbours = rule === "spelling" ? suggest(word).filter((neighbour) => neighbour !== word) : [];
  return [...new Set([...suggestions, ...neighbours])].slice(0, MOST_SUGGESTIONS);
}
