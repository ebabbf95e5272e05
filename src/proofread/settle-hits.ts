import type { Hit } from "./hit.js";

/** "An xample" needs its word mended, not its article. */
function dependsOnTypo(text: string, article: Hit, next: Hit | undefined): boolean {
  if (article.rule !== "article" || next?.rule !== "spelling" || /\w/.test(text.slice(article.end, next.start)))
    return false;
  return next.suggestions[0].charAt(0) !== text.charAt(next.start);
}

/** In order of place, keeping the surer of two that overlap. */
export function withoutClashes(text: string, hits: readonly Hit[]): Hit[] {
  const kept: Hit[] = [];
  for (const hit of hits.toSorted((a, b) => a.start - b.start)) {
    const last = kept.at(-1);
    if (!last || last.end <= hit.start) kept.push(hit);
    else if (hit.confidence > last.confidence) kept[kept.length - 1] = hit;
  }
  return kept.filter((hit, at) => !dependsOnTypo(text, hit, kept[at + 1]));
}
