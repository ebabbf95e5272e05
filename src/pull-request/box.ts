import type { Placed } from "./identity.js";

/** One change, such as `teh` → `the`, with every place where it applies. */
export interface Box {
  id: string;
  ticked: boolean;
  findings: [Placed, ...Placed[]];
  /** Those of the entries that untick a fix, or tick a suggestion. */
  keys?: string[];
}
