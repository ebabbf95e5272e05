import { Command, CommanderError } from "commander";
import { ConfigError } from "../settings/config.js";
import { describeProblem } from "../source/problem.js";
import { describeError, EXIT } from "./failure.js";
import { guardStreams, warn } from "./output.js";
import { readVersion } from "./version.js";

/** What a subcommand's module exports. */
export interface CommandModule {
  /** Adds the arguments, options and action. An action fails by throwing, and sets `process.exitCode` otherwise. */
  define(command: Command): void;
  /** Command lines for `--help`. A nested subcommand shows those that begin with its own name. */
  examples: readonly string[];
}

export type Subcommand = readonly [name: string, summary: string, load: () => Promise<CommandModule>];

const EXAMPLES = ["proofpull scan", "proofpull scan --write docs", "proofpull help scan"];

function fullName(command: Command): string {
  return command.parent ? `${fullName(command.parent)} ${command.name()}` : command.name();
}

function addExamples(command: Command, examples: readonly string[]): void {
  const own = examples.filter((example) => example.includes(fullName(command)));
  if (own.length > 0) command.addHelpText("after", `\nExamples:\n${own.map((line) => `  ${line}`).join("\n")}`);
  for (const nested of command.commands) addExamples(nested, own);
}

function reportUsageErrors(command: Command): Command {
  return command.exitOverride().configureOutput({
    outputError: (message) => {
      const problem = message.trim().replace(/^error: /, "");
      warn(`${problem.replaceAll("\n", " ")} (see \`${fullName(command)} --help\`)`);
    },
  });
}

/** Only the subcommand that was asked for is imported, so none pays for another's dependencies. */
async function buildProgram(subcommands: readonly Subcommand[], words: readonly string[]): Promise<Command> {
  const program = reportUsageErrors(new Command("proofpull"))
    .description("Find and fix the typos in documents and comments.")
    .version(readVersion())
    .enablePositionalOptions();
  addExamples(program, EXAMPLES);
  const asked = words.find((word) => word !== "help" && !word.startsWith("-"));
  for (const [name, summary, load] of subcommands) {
    const command = reportUsageErrors(program.command(name).summary(summary).description(summary));
    if (name !== asked) continue;
    const module = await load();
    module.define(command);
    addExamples(command, module.examples);
  }
  return program;
}

/** Never calls `process.exit`, which would drop the output that a slow reader has yet to take. */
export async function runProgram(subcommands: readonly Subcommand[]): Promise<void> {
  guardStreams();
  const words = process.argv.slice(2);
  try {
    const program = await buildProgram(subcommands, words);
    await program.parseAsync(words, { from: "user" });
  } catch (error) {
    if (error instanceof ConfigError) for (const problem of error.problems) warn(describeProblem(problem));
    else if (!(error instanceof CommanderError)) warn(describeError(error));
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.clean : EXIT.error;
  }
}
