import type { Place } from "../checkers/place.js";
import { DEFAULT_FIX_CONFIDENCE, RULE_DEFAULTS, type RuleName } from "../proofread/finding.js";

/** What our config and other tools' configs say about one file. */
export interface FileSettings {
  /** Set when the file is not to be proofread: names the config that says so. */
  excludedBy?: string;
  /** True if its path shows it to be test data, which is not proofread either. False if `include` asks for it anyway. */
  isFixture?: boolean;
  /** Whether the word or phrase, as written, is on an allow list. */
  allows(word: string): boolean;
  /** Whether it is on a deny list, and so never to be proposed. */
  forbids(word: string): boolean;
  /** Lower-case word or phrase → its replacement. Files with the same corrections share one map. */
  corrections: ReadonlyMap<string, string>;
  /** Whether a config masks stretches of this file by pattern. */
  hasPatterns: boolean;
  /**
   * The places that no pattern or inline directive silences. Asked only of a file that has findings and either
   * `hasPatterns` or text that matches `DIRECTIVE_HINT`. `comment` finds the comments of its format, or else Markdown's.
   */
  unsilenced<T extends Place>(text: string, places: readonly T[], comment?: RegExp): T[];
}

/** The part of a repository's settings that decides its findings. */
export interface ScanSettings {
  rules: Readonly<Record<RuleName, boolean>>;
  /** The confidence that a fix needs. */
  fixConfidence: number;
  forFile(path: string): FileSettings;
  /** How long the project lets a source file's lines be. Set if comments are read. */
  widthLimit?(path: string): number;
}

/** Matches every text that may hold an inline directive, so that the others need not be read again. */
export const DIRECTIVE_HINT = /spell(?:-?checker|ing(?::word-list)?:)?:|proofpull:|localwords|\bvale\s/i;

const NO_FILE_SETTINGS: FileSettings = {
  allows: () => false,
  forbids: () => false,
  corrections: new Map(),
  hasPatterns: false,
  unsilenced: (_text, places) => [...places],
};

export const DEFAULT_SCAN_SETTINGS: ScanSettings = {
  rules: RULE_DEFAULTS,
  fixConfidence: DEFAULT_FIX_CONFIDENCE,
  forFile: () => NO_FILE_SETTINGS,
};
