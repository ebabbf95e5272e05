import type { UnreadReason } from "../formats/format.js";

/** Why a file is not proofread. `scan/skipped.ts` has each in words. */
export type SkipReason =
  | UnreadReason
  | "too-large"
  | "too-many-files"
  | "too-many-findings"
  | "binary"
  | "vendored"
  | "fixture"
  | "migration"
  | "large-file-pointer"
  | "other-language"
  | "excluded";
