import { passageAround } from "../../formats/read.js";
import { contextOf } from "../../proofread/locate.js";
import { decode } from "../../text/encoding.js";
import { Positions } from "../../text/lines.js";
import { sentenceAround } from "../../text/shown.js";
import { replacementOf } from "../decisions/placed-fix.js";
import { digest, type Placed, PUT_BACK } from "../identity.js";
import type { Merge, PlacedEdit } from "../state.js";
import { traceEdits } from "./carry.js";
import type { Listing, ReadEntries } from "./listing.js";
import { isEditable } from "./shared-branch.js";

/** `inverse` takes a merged fix out of the text. The word it changes is a real one, so it is declined like any such. */
function toFinding(path: string, text: string, inverse: PlacedEdit, word: string): Placed {
  // An edit can be smaller than its words, as when it only takes a doubled one out.
  const at = text.lastIndexOf(word, inverse.start);
  const isAround = at >= 0 && at + word.length >= inverse.end;
  const [start, end] = isAround ? [at, at + word.length] : [inverse.start, inverse.end];
  const place = passageAround(path, text, start);
  const { before, after, also } = inverse;
  return {
    place: digest("put-back", inverse.place),
    path,
    ...new Positions(text).at(start),
    word,
    replacement: inverse.word,
    action: "fix",
    rule: "wrong-word",
    confidence: 1,
    suggestions: [inverse.word],
    reason: PUT_BACK,
    context: contextOf(text, place?.passage.syntax ?? {}, { start, end }),
    sentence: place
      ? sentenceAround(place.passage, { start: place.at, end: place.at + end - start })
      : { before: "", after: "" },
    edit: { start: inverse.start, end: inverse.end, before, after, ...(also && { also }) },
  };
}

/** Fixes that undo a merge's refused ones, by the place that each undoes. Text that has changed since gets none. */
export async function findPutBacks(merge: Merge, head: Listing, read: ReadEntries): Promise<[place: string, Placed][]> {
  const refused = new Set(merge.refused);
  const files = merge.files.flatMap(({ path, blob, edits }) => {
    const now = head.get(path);
    const isConcerned = isEditable(now) && edits.some(({ place }) => refused.has(place));
    return isConcerned ? { path, edits, now, ours: { id: blob, mode: now.mode } } : [];
  });
  const bytesOf = await read(files.flatMap(({ now, ours }) => [now, ours]));
  return files.flatMap(({ path, edits, now, ours }) => {
    const [merged, current] = [decode(bytesOf(ours)), decode(bytesOf(now))];
    if (!merged || !current) return [];
    const described = edits.map((edit) => ({ ...edit, replacement: replacementOf(edit) }));
    return traceEdits(merged.text, current.text, described)
      .inverses.filter(({ place }) => refused.has(place))
      .map((inverse): [string, Placed] => [inverse.place, toFinding(path, current.text, inverse, inverse.replacement)]);
  });
}
