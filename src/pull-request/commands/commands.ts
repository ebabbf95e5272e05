import { isDocument } from "../../formats/index.js";
import type { CommandLine, CommandName } from "./command-line.js";
import { parseDuration } from "./duration.js";

const MAX_COMMAND_WORDS = 100;
const MAX_WORD_LENGTH = 64;

/** A word or a quoted phrase of a command. Whether a bare one names something or explains is decided later. */
export interface Term {
  text: string;
  isQuoted: boolean;
  /** Whether a comma or the end follows it. */
  endsItem: boolean;
}

export interface Named {
  terms: Term[];
  /** Whether more follows the terms that is plainly no list, as after a dash or a full stop. */
  hasRemark: boolean;
  org: boolean;
}

type TypedPath = Pick<Term, "text" | "isQuoted">;

export type Command =
  /** `saysHere`: it has words such as "this one". */
  | (Named & { name: "ignore"; save: boolean; saysHere: boolean })
  | (Named & { name: "unignore"; paths: string[] })
  | { name: "fix"; word: string; replacement: string }
  | { name: "exclude"; paths: TypedPath[]; hasRemark: boolean; save: boolean }
  | { name: "snooze"; forMs?: number; until?: number }
  /** `unknown`: the App was named, and no command was given. */
  | { name: "rescan" | "list" | "help" | "rebase" | "recreate" | "unknown" }
  /** `problem` quotes nothing of the comment. */
  | { name: "invalid"; meant: CommandName; problem: string };

const ARGUMENT = /`+([^`]*)`+|["“]([^"”]*)["”]|['‘](\S.{0,200}?)['’](?![\p{L}\p{N}])|[^\s,]+|,/gu;
/** Phones turn two hyphens into a dash. */
const OPTION = /^(?:--?|[–—])(\p{L}[\p{L}-]*)[.!]?$/u;
const ARROW = /^(?:-+>|=>|→|&)$/;
/** Nothing that could be markup once it is written into a document or a word list. */
const WORD = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}'’.+ -]*$/u;
const HERE =
  /\b(?:th(?:is|at) (?:one|line|place|time|case|instance|occurrence)|(?:only|just) (?:this|here)|here only)\b|^\s*here\b/i;
const namesFiles = (word: string): boolean => /\/\**$/.test(word) || (word.includes(".") && isDocument(word));
const ONLY_LETTERS = "A word can hold only letters, digits, apostrophes, hyphens and dots.";
const TOO_MANY = `That is too many words: a command takes at most ${MAX_COMMAND_WORDS}.`;
const ONLY_COURTESY = /^(?:[\s,.!?*_]|please|thanks|thank you|now|it|this|the|branch|pr|pull request)*$/i;
const OPTIONS: Partial<Record<CommandName, string[]>> = {
  ignore: ["org", "save"],
  unignore: ["org"],
  exclude: ["save"],
};

interface Arguments extends Omit<Named, "org"> {
  options: string[];
}

function splitArguments(text: string): Arguments {
  const result: Arguments = { terms: [], options: [], hasRemark: false };
  const { terms } = result;
  const endItem = (): unknown => Object.assign(terms.at(-1) ?? {}, { endsItem: true });
  let hasStopped = false;
  for (const [bare, ...quotes] of text.matchAll(ARGUMENT)) {
    const quoted = quotes.find((each) => each !== undefined);
    const option = OPTION.exec(bare)?.[1]?.toLowerCase();
    const word = bare.slice(0, 2 * MAX_WORD_LENGTH).replace(/^[*_~]+|[*_~]*[.:;!?…]*$/g, "");
    if (option && (!result.hasRemark || option === "org" || option === "save")) result.options.push(option);
    else if (hasStopped) result.hasRemark ||= /[\p{L}\p{N}]/u.test(bare);
    else if (quoted !== undefined) {
      const phrases = quoted.split(",").map((phrase) => phrase.trim().replace(/\s+/g, " "));
      terms.push(...phrases.filter(Boolean).map((text) => ({ text, isQuoted: true, endsItem: true })));
    } else if (bare === "," || ARROW.test(bare)) endItem();
    // A first word that is not allowed is a mistake to report. A later one starts a remark, as a dash or bracket does.
    else if (WORD.test(word) || (terms.length === 0 && /^[^(].*[\p{L}\p{N}]/u.test(word))) {
      terms.push({ text: word, isQuoted: false, endsItem: false });
      hasStopped = /[.:;!?]$/.test(bare);
    } else {
      hasStopped = true;
      result.hasRemark = /[\p{L}\p{N}]/u.test(bare);
    }
  }
  endItem();
  return result;
}

function findProblem(name: CommandName, words: readonly string[], options: readonly string[]): string | undefined {
  if (options.some((option) => !OPTIONS[name]?.includes(option))) return "That option is unknown.";
  if (words.length > MAX_COMMAND_WORDS) return TOO_MANY;
  if (words.some((word) => word.length > MAX_WORD_LENGTH))
    return `A word can have at most ${MAX_WORD_LENGTH} characters.`;
  if (name === "ignore" && namesFiles(words[0] ?? ""))
    return "That looks like a file. To leave one alone, use /exclude, or list it under the key exclude in the config.";
  if (words.some((word) => !WORD.test(word))) return ONLY_LETTERS;
  return undefined;
}

function parseFix(words: readonly string[], hasRemark: boolean): Command {
  const [word, replacement, ...more] =
    /^(?:to|with|as)$/i.test(words[1] ?? "") && words.length === 3 ? words.toSpliced(1, 1) : words;
  if (word && replacement && word !== replacement && more.length === 0) return { name: "fix", word, replacement };
  const problem = word && !replacement && hasRemark ? ONLY_LETTERS : "Name one word and its replacement.";
  return { name: "invalid", meant: "fix", problem };
}

/** The options, and the other tokens up to the end of the first sentence. */
function splitPaths(text: string): { paths: TypedPath[]; options: string[]; hasRemark: boolean } {
  const result = { paths: [] as TypedPath[], options: [] as string[], hasRemark: false };
  let hasStopped = false;
  for (const [bare, ...quotes] of text.matchAll(ARGUMENT)) {
    const quoted = quotes.find((each) => each !== undefined);
    const option = OPTION.exec(bare)?.[1];
    if (option) result.options.push(option.toLowerCase());
    else if (hasStopped || /^[-–—.:;!?]+$|^\(/.test(bare))
      [hasStopped, result.hasRemark] = [true, result.hasRemark || /\p{L}/u.test(bare)];
    else if (bare !== "," && bare !== "and") {
      const path = quoted?.trim() ?? bare.replace(/(?<=[^.])[.:;!?]$/, "");
      result.paths.push({ text: path, isQuoted: quoted !== undefined });
      hasStopped = quoted === undefined && path !== bare;
    }
  }
  return result;
}

/** No word can be written so, unless it is in emphasis. */
const isNoWord = (text: string): boolean => /\/|^\.\w|_.*[^_]$/.test(text) || namesFiles(text);

function parseUnignore(rest: string): Command {
  const paths = splitPaths(rest).paths.flatMap(({ text }) => (isNoWord(text) ? text : []));
  const withoutPaths = rest.replace(ARGUMENT, (token) =>
    paths.some((path) => token === "and" || token.includes(path)) ? "" : token,
  );
  const { terms, options, hasRemark } = splitArguments(withoutPaths);
  const problem = findProblem(
    "unignore",
    terms.map(({ text }) => text),
    options,
  );
  if (problem) return { name: "invalid", meant: "unignore", problem };
  return { name: "unignore", terms, hasRemark, org: options.includes("org"), paths: paths.slice(0, MAX_COMMAND_WORDS) };
}

export function parseCommand({ name, rest }: CommandLine): Command {
  if (name === "snooze") {
    const duration = parseDuration(rest);
    return duration ? { name, ...duration } : { name: "invalid", meant: name, problem: "That is no length of time." };
  }
  if (name === "exclude") {
    const { paths, options, hasRemark } = splitPaths(rest);
    const problem = paths.length > MAX_COMMAND_WORDS ? TOO_MANY : findProblem(name, [], options);
    return problem
      ? { name: "invalid", meant: name, problem }
      : { name, paths, hasRemark, save: options.includes("save") };
  }
  if (name === "recreate" && !ONLY_COURTESY.test(rest.slice(0, 200)))
    return {
      name: "invalid",
      meant: name,
      problem: "That would drop other people's commits, so it must stand alone on its line.",
    };
  if (name === "unignore") return parseUnignore(rest);
  if (name !== "ignore" && name !== "fix") return { name };
  const { terms, options, hasRemark } = splitArguments(rest);
  const words = terms.map(({ text }) => text);
  const problem = findProblem(name, words, options);
  if (problem) return { name: "invalid", meant: name, problem };
  if (name === "fix") return parseFix(words, hasRemark);
  return {
    name,
    terms,
    hasRemark,
    org: options.includes("org"),
    save: options.includes("save"),
    saysHere: HERE.test(rest),
  };
}
