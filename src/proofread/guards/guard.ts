import type { Passage } from "../../text/passage.js";
import type { Knowledge } from "../confidence.js";
import type { Hit } from "../hit.js";
import type { Reading, Slip } from "../readings/reading.js";

/** The reading that won a place, and the hit that it would make. */
export interface Winner extends Knowledge {
  passage: Passage;
  reading: Reading;
  hit: Pick<Hit, "start" | "end" | "suggestions">;
}

/** A reason to hold a finding back that no statistics can see. It only ever lowers one. */
export interface Guard {
  /** For the reader. It completes "held back because …". */
  name: string;
  /** Leaves no finding at all, not even a suggestion. */
  silences?: boolean;
  /** The slips that it looks at; otherwise all. */
  slips?: readonly Slip[];
  applies(winner: Winner): boolean;
  /** Sentences to which it applies, as Markdown or as `//` comments. The tests check that, and that none gets a fix. */
  examples: readonly string[];
}
