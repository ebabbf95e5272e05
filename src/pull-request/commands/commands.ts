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
  | (Named & { name: "unignore" })
  | { name: "fix"; word: string; replacement: string }
  | { name: "exclude"; paths: TypedPath[]; save: boolean }
  /** An `/unignore` of paths. */
  | { name: "unexclude"; paths: TypedPath[] }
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
  if (words.length > MAX_COMMAND_WORDS) return `That is too many words: a command takes at most ${MAX_COMMAND_WORDS}.`;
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

function splitPaths(text: string): { paths: TypedPath[]; options: string[] } {
  const all = Array.from(text.matchAll(ARGUMENT), ([bare, ...quotes]) => {
    const quoted = quotes.find((each) => each !== undefined);
    return { text: quoted?.trim() ?? bare.replace(/(?<=[^.])[.:;!?]$/, ""), isQuoted: quoted !== undefined };
  });
  const optionIn = ({ text, isQuoted }: TypedPath): string[] => (isQuoted ? [] : (OPTION.exec(text)?.slice(1) ?? []));
  return {
    paths: all.filter((each) => optionIn(each).length === 0 && each.text !== ",").slice(0, MAX_COMMAND_WORDS),
    options: all.flatMap(optionIn).map((option) => option.toLowerCase()),
  };
}

const looksLikePath = ({ text }: TypedPath): boolean => text.includes("/") || namesFiles(text);

export function parseCommand({ name, rest }: CommandLine): Command {
  if (name === "snooze") {
    const duration = parseDuration(rest);
    return duration ? { name, ...duration } : { name: "invalid", meant: name, problem: "That is no length of time." };
  }
  if (name === "exclude") {
    const { paths, options } = splitPaths(rest);
    const problem = findProblem(name, [], options);
    return problem ? { name: "invalid", meant: name, problem } : { name, paths, save: options.includes("save") };
  }
  if (name !== "ignore" && name !== "unignore" && name !== "fix") return { name };
  const { paths } = splitPaths(rest);
  if (name === "unignore" && paths[0] && looksLikePath(paths[0]))
    return { name: "unexclude", paths: paths.filter(looksLikePath) };
  const { terms, options, hasRemark } = splitArguments(rest);
  const words = terms.map(({ text }) => text);
  const problem = findProblem(name, words, options);
  if (problem) return { name: "invalid", meant: name, problem };
  if (name === "fix") return parseFix(words, hasRemark);
  const named = { terms, hasRemark, org: options.includes("org") };
  return name === "ignore"
    ? { name, ...named, save: options.includes("save"), saysHere: HERE.test(rest) }
    : { name, ...named };
}
