import { kindOf } from "../formats/index.js";
import type { Hit } from "../proofread/hit.js";
import { type Quoted, quoted } from "../proofread/locate.js";
import { withoutClashes } from "../proofread/settle-hits.js";
import { fragmentKeys } from "../text/anchors.js";
import { type Position, Positions } from "../text/lines.js";
import { Standing } from "../vocabulary/english-passages.js";
import { passageTally } from "../vocabulary/moved-passages.js";
import { notesOn } from "../vocabulary/notes.js";
import type { RepositoryIndex } from "../vocabulary/repository-index.js";
import { MAX_FINDINGS_PER_FILE } from "./limits.js";

type Located = Quoted & Position;

/** A hit that stands, placed as if its passage began a file. */
export interface SettledHit extends Located {
  hit: Hit;
  isInLinkedHeading: boolean;
}

/** All that follows from where a passage's hits are. */
interface Ranges {
  key: string;
  /** For each hit; null if the parser does not take it for prose. */
  located: (Located | null)[];
  /** The addresses that the passage may have, as a heading. */
  anchors: string[];
}

const knownRanges = notesOn<Ranges>("passages", "ranges");

const anchorsIn = passageTally("anchors", Standing.other, ({ texts, kinds }) => (passage) => {
  const [source, { syntax, role }] = [texts.get(passage), kindOf(kinds[passage] as number)];
  return [...new Set([...fragmentKeys(source), ...(syntax.links?.(source, role) ?? [])])].filter(
    (key) => key.length > 1,
  );
});

async function rangesOf(index: RepositoryIndex, passage: number, hits: readonly Hit[], key: string): Promise<Ranges> {
  const [source, { syntax, role }] = [index.texts.get(passage), kindOf(index.kinds[passage] as number)];
  const isProse = await syntax.confirm?.(source, hits);
  const inProse = new Set(hits.filter((_, at) => isProse?.[at] ?? true).slice(0, MAX_FINDINGS_PER_FILE + 1));
  const [masked, positions] = [{ role, syntax, source, text: syntax.mask(source, role) }, new Positions(source)];
  const located = hits.map((hit) => (inProse.has(hit) ? { ...positions.at(hit.start), ...quoted(masked, hit) } : null));
  return { key, located, anchors: syntax.anchors?.(source, role) ?? [] };
}

export async function settleHits(index: RepositoryIndex, passage: number, all: readonly Hit[]): Promise<SettledHit[]> {
  const source = index.texts.get(passage);
  const [hits, known] = [withoutClashes(source, all), knownRanges(index)];
  const key = hits.map(({ start, end }) => `${start}-${end}`).join();
  const earlier = known.get(passage)?.[0];
  const ranges = earlier?.key === key ? earlier : await rangesOf(index, passage, hits, key);
  known.set(passage, [ranges]);
  const isInLinkedHeading = ranges.anchors.some((anchor) => anchorsIn(index).has(anchor));
  return hits.flatMap((hit, at) => {
    const place = ranges.located[at];
    return place ? { hit, ...place, isInLinkedHeading } : [];
  });
}
