import { withThousands } from "../proofread/numbers.js";
import { EXIT, errorCode, fileError } from "./failure.js";

// Controls move the cursor or start escape sequences; the others reorder or break what is shown.
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Untrusted text as one line that a terminal can only display. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    if (character === "\t") return " ";
    const code = character.charCodeAt(0);
    return code > 0xff ? unicodeEscape(character) : `\\x${code.toString(16).padStart(2, "0")}`;
  });
}

/** JSON that is safe to display, and still parses to the same value. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(UNPRINTABLE, unicodeEscape);
}

/** Without the blank ones. GitHub's refusals and a config's mistakes come in several. */
export function linesOf(text: string): string[] {
  return text.split("\n").flatMap((line) => line.trim() || []);
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${withThousands(count)} ${count === 1 ? one : many}`;
}

/** Writes to standard output, and resolves once the reader has taken it. */
export function print(output: string | Uint8Array): Promise<void> {
  return new Promise((resolve) => process.stdout.write(output, () => resolve()));
}

/** Lines of untrusted text on standard output. */
export function say(lines: readonly string[]): Promise<void> {
  return print(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** One line on standard error. */
export function warn(message: string): void {
  process.stderr.write(`proofpull: ${printable(message)}\n`);
}

/** A reader that leaves early, as `head` does, ends the command quietly with the exit code reached so far. */
export function guardStreams(): void {
  process.stdout.on("error", (error) => {
    if (errorCode(error) === "EPIPE") process.exit();
    warn(fileError("write to", "standard output", error).message);
    process.exit(EXIT.error);
  });
  // With standard error gone there is nowhere left to complain, and the work itself can go on.
  process.stderr.on("error", () => {});
}
