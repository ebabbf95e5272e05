import { DOCUMENT_FORMATS, type DocumentFormat } from "../formats/format.js";
import { DEFAULT_FIX_CONFIDENCE, RULE_DEFAULTS, type RuleName } from "../proofread/finding.js";
import { describeProblem, type SettingsProblem } from "../source/problem.js";

export const CONFIG_PATH = ".github/proofpull.yml";
/** In the order tried. */
export const CONFIG_PATHS: readonly string[] = [CONFIG_PATH, ".github/proofpull.yaml"];
export const MAX_CONFIG_BYTES = 256 * 1024;

/** A repository's own configuration, with every default filled in. `config-schema.ts` describes each key. */
export interface Config {
  enabled: boolean;
  formats: DocumentFormat[];
  comments: boolean;
  /** Empty means every file. */
  include: string[];
  exclude: string[];
  words: string[];
  corrections: Record<string, string>;
  rules: Record<RuleName, boolean>;
  confidence: number;
  limits: { fixes: number; files: number; pullRequestsPerHour: number };
  hoursBetweenPullRequests: number;
  title: string;
  commitMessage: string;
  labels: string[];
  reviewers: string[];
  draft: boolean;
  /** `Name <address>`. */
  signOff?: string;
  contributions: "check" | "review" | "off";
  judge: { allowPrivate: boolean };
}

export const DEFAULT_CONFIG: Config = {
  enabled: true,
  formats: [...DOCUMENT_FORMATS],
  comments: false,
  include: [],
  exclude: [],
  words: [],
  corrections: {},
  rules: RULE_DEFAULTS,
  confidence: DEFAULT_FIX_CONFIDENCE,
  limits: { fixes: 100, files: 150, pullRequestsPerHour: 10 },
  hoursBetweenPullRequests: 0,
  title: "docs: fix typos",
  commitMessage: "docs: fix typos",
  labels: [],
  reviewers: [],
  draft: false,
  contributions: "check",
  judge: { allowPrivate: false },
};

/** Our own config is bad, so the repository must be left untouched. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";

  constructor(readonly problems: SettingsProblem[]) {
    super(problems.map(describeProblem).join("\n"));
  }
}

/** Stands for the mistakes in an organisation's private config. It does not even name the repository that holds it. */
export const HIDDEN_MISTAKE: SettingsProblem = {
  path: "The organisation's shared configuration",
  message: "has a mistake, which is shown only to those who can read it",
};
