import type { Change } from "../formats/excerpt.js";
import type { Quoted } from "../proofread/locate.js";
import type { Claim } from "../proofread/policy.js";
import type { Position } from "../text/lines.js";
import type { Edit } from "../text/splice.js";

/** A hit in its place in one file. The hit's own offsets stay those of its passage. */
export interface PlacedHit extends Claim, Quoted, Position, Pick<Change, "documents"> {
  /** Which of the file's blocks. */
  block: number;
  /** Until `writeHits` has seen it, this and the position hold only where the format writes plainly. */
  edit: Edit;
}
