import { MAX_NESTING } from "../formats/format.js";
import { maxBytesOf } from "../formats/index.js";
import type { SkipReason } from "../vocabulary/skip-reason.js";
import { MAX_FILES, MAX_FINDINGS_PER_FILE } from "./limits.js";

const LIMITS = {
  "too-large": "it is too large",
  "too-many-files": `only a repository's first ${MAX_FILES} files are read`,
  "too-deeply-nested": `its quotes or lists are nested more than ${MAX_NESTING} deep`,
  "too-many-findings": `only its first ${MAX_FINDINGS_PER_FILE} findings are reported`,
  unparsable: "it cannot be parsed",
  binary: "it is not text",
} as const;

const CHOICES = {
  vendored: "it is another project's file",
  generated: "it is generated, so an edit would be overwritten",
  fixture: "a test may compare it byte for byte",
  migration: "it is a migration, whose checksum may be kept",
  "manual-page": "it is a manual page in roff",
  licence: "a licence's wording is not ours to change",
  "large-file-pointer": "it only points to a file in Git LFS",
  "other-language": "it is not in English",
  "not-prose": "it holds data, not prose",
  "other-format": "the config's `formats` leaves its format out",
  excluded: "a config excludes it",
} as const;

export type { SkipReason };

export interface Skipped {
  path: string;
  reason: SkipReason;
  detail: string;
  /** A limit was hit, which is worth telling unasked. */
  notable: boolean;
}

/** `cause` says more than the reason does. */
export function skip(path: string, reason: SkipReason, cause?: string): Skipped {
  const usual =
    reason === "too-large"
      ? `it is larger than ${maxBytesOf(path) / 1024 / 1024} MiB`
      : { ...LIMITS, ...CHOICES }[reason];
  return { path, reason, detail: cause ?? usual, notable: reason in LIMITS };
}
