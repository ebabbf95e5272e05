import { type Command, InvalidArgumentError } from "commander";
import { RULE_DEFAULTS, RULE_NAMES, type RuleName } from "../../proofread/finding.js";

/** The options that `scan`, `review` and `report` share. */
export interface ScanFlags {
  rules?: RuleName[];
  enable?: RuleName[];
  disable?: RuleName[];
  /** Undefined leaves it to each repository's config. */
  comments?: boolean;
  exclude?: string[];
  ignoreUnknown?: boolean;
  stdinPath?: string;
  /** Undefined leaves it to each repository's config. */
  judge?: boolean;
  cache?: boolean;
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function collectRules(list: string, earlier: readonly RuleName[] = []): RuleName[] {
  const rules = list.split(",").map((name) => RULE_NAMES.find((rule) => rule === name.trim()));
  if (!rules.every((rule) => rule !== undefined)) {
    throw new InvalidArgumentError(`The rules are ${RULE_NAMES.join(", ")}.`);
  }
  return [...earlier, ...rules];
}

export function addScanOptions(command: Command): Command {
  const optional = RULE_NAMES.filter((rule) => !RULE_DEFAULTS[rule]).join(", ");
  return command
    .argument("[path...]", "folders or files, each read with its repository's settings", ["."])
    .option("--exclude <glob>", "leave out the files that match, as in .gitignore; may be repeated", collect)
    .option("--comments", "also read comments and docstrings, in source code and in code blocks")
    .option("--no-comments", "leave them, even if a repository's config asks for them")
    .option("--ignore-unknown", "pass over named files of a kind that is not read, even if all are")
    .option("--rules <list>", `run only these, with commas between: ${RULE_NAMES.join(", ")}`, collectRules)
    .option("--enable <list>", `also run these rules (off by default: ${optional})`, collectRules)
    .option("--disable <list>", "do not run these rules", collectRules)
    .option("--no-cache", "read every file afresh, and keep nothing in the cache folder")
    .option("--judge", "send doubtful sentences to the model at PROOFPULL_JUDGE_URL")
    .option("--no-judge", "send nothing, even if a repository's config allows it");
}

export function addInputOption(command: Command): Command {
  return command.option("--stdin-path <file>", "the file that standard input, given as the path -, stands for");
}

export function chosenRules({ rules, enable = [], disable = [] }: ScanFlags): Partial<Record<RuleName, boolean>> {
  return Object.fromEntries([
    ...(rules ? RULE_NAMES.map((rule) => [rule, rules.includes(rule)]) : []),
    ...enable.map((rule) => [rule, true]),
    ...disable.map((rule) => [rule, false]),
  ]);
}
