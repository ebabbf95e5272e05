import type { Command } from "commander";
import { isListable } from "../checkers/word-lists/word-list.js";
import { coloursFor } from "./colours.js";
import { describeError, EXIT } from "./failure.js";
import { print, printable, say, warn } from "./output.js";
import { choicesFor } from "./review/choices.js";
import { type Ending, readKeys } from "./review/keyboard.js";
import { withChoice } from "./review/replace.js";
import { saveDecisions } from "./review/save.js";
import { describeDecision, question } from "./review/screen.js";
import { ReviewSession } from "./review/session.js";
import { typeKey } from "./review/typing.js";
import { STANDARD_INPUT } from "./scan/arguments.js";
import { describeReading } from "./scan/left-out.js";
import { addScanOptions, type ScanFlags } from "./scan/options.js";
import { runScan } from "./scan/run-scan.js";

function accept(session: ReviewSession, replacement: string): string | undefined {
  try {
    return session.current && describeDecision(session.accept(withChoice(session.current, replacement)));
  } catch (error) {
    return printable(`cannot write ${replacement}: ${describeError(error)}`);
  }
}

/** Carries out a key and says what it did. Undefined for a key that means nothing here. */
function press(session: ReviewSession, key: string): string | undefined {
  const { current } = session;
  if (!current) return undefined;
  const choice = /^\d$/.test(key) ? choicesFor(current)[Number(key) - 1] : undefined;
  const replacement = key === "y" ? current.replacement : choice;
  if (replacement !== undefined) return accept(session, replacement);
  if (key === "n") return describeDecision(session.decline());
  if (key === "a") return describeDecision(session.acceptAll());
  if (key === "i")
    return isListable(current.word) ? describeDecision(session.ignore()) : "a word list cannot hold this";
  if (key !== "u") return undefined;
  const undone = session.undo();
  return undone ? `undone: ${describeDecision(undone)}` : "nothing to undo";
}

function converse(session: ReviewSession): Promise<Ending> {
  const colours = coloursFor(process.stdout);
  const askNext = (): boolean => {
    const { current, progress } = session;
    if (current) process.stdout.write(question(current, progress, colours));
    return current !== undefined;
  };
  /** The replacement so far, while one is being typed. */
  let typing: string | undefined;
  const type = (key: string): string | undefined => {
    const { text, echo, ending } = typeKey(typing ?? "", key);
    typing = ending ? undefined : text;
    process.stdout.write(ending ? "\n" : echo);
    return ending === "entered" ? accept(session, text.trim()) : ending && "nothing typed";
  };
  const startTyping = (): undefined => {
    typing = "";
    process.stdout.write(`\nreplace ${printable(session.current?.word ?? "")} with (Enter takes it, Esc goes back): `);
  };
  return readKeys(askNext, (written) => {
    const key = written.toLowerCase();
    if (typing === undefined && key === "q") return false;
    const answer = typing !== undefined ? type(written) : key === "e" ? startTyping() : press(session, key);
    if (answer === undefined) return true;
    process.stdout.write(`${colours.bold(answer)}\n`);
    return askNext();
  });
}

async function run(paths: string[], flags: ScanFlags): Promise<void> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new Error("review needs a terminal; to make the sure fixes without one, use `proofpull scan --write`");
  }
  if (paths.includes(STANDARD_INPUT)) throw new Error("review takes its keys from standard input, so it cannot read -");
  const scanned = await runScan(paths, flags);
  const { findings, files } = scanned;
  if (findings.length === 0)
    return say([files > 0 ? "No typos to review." : "Nothing to review.", ...describeReading(scanned)]);
  const session = new ReviewSession(findings);
  const ending = await converse(session);
  const { summary, failures } = await saveDecisions(session);
  process.exitCode = ending === "interrupted" ? EXIT.interrupted : EXIT.clean;
  if (failures.length > 0) process.exitCode = EXIT.error;
  await print(`${session.current ? "\n" : ""}\n${summary.map(printable).join("\n")}\n`);
  for (const failure of failures) warn(failure);
}

export function define(command: Command): void {
  command.description(
    "Show each finding before and after, and decide it with one key: y (yes), n (no), a (yes to all of this word), " +
      "1 to 6 (another suggestion), e (type your own), i (ignore this word for good), u (undo) or q (quit). " +
      "Quitting, also with Ctrl-C, saves the decisions made.",
  );
  addScanOptions(command).action(run);
}

export const examples = ["proofpull review", "proofpull review --enable style docs/install.md"];
