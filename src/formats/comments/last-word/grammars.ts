// Grammars run in a process of their own. V8 spends seconds and hundreds of megabytes on optimising some of them, which
// only a flag prevents. And one that hangs or crashes on some file can be ended.

import type { ChildProcess } from "node:child_process";
import type { Range } from "../../../text/splice.js";
import { GRAMMARS_FOLDER } from "../../grammars-folder.js";
import type { Question } from "./grammar-process.js";

export const TIME_LIMIT_MS = 20_000;
const IDLE_MS = 5000;

let running: ChildProcess | undefined;
let idle: NodeJS.Timeout | undefined;
let queue: Promise<unknown> = Promise.resolve();

async function start(): Promise<ChildProcess> {
  const { fork } = await import("node:child_process");
  const child = fork(new URL("parse.mjs", GRAMMARS_FOLDER), {
    execArgv: ["--liftoff-only"],
    // It reads other people's files, and needs none of our secrets.
    env: {},
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    serialization: "advanced",
  });
  child.unref();
  child.channel?.unref();
  return child;
}

function stop(): void {
  running?.kill("SIGKILL");
  running = undefined;
}

async function ask(question: Question, timeLimit: number): Promise<Range[] | undefined> {
  clearTimeout(idle);
  if (!running?.connected) running = await start();
  const child = running;
  let limit: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const giveUp = (): void => {
        if (running === child) stop();
        resolve(undefined);
      };
      // Until the answer comes, this timer keeps our own process alive.
      limit = setTimeout(giveUp, timeLimit);
      child.removeAllListeners("exit").removeAllListeners("error").removeAllListeners("message");
      child.on("message", resolve).on("error", reject).on("exit", giveUp);
      child.send(question, (error) => error && giveUp());
    });
  } finally {
    clearTimeout(limit);
    idle = setTimeout(stop, IDLE_MS).unref();
  }
}

/** A text's comments and docstrings by a tree-sitter grammar. Undefined if that crashed or ran out of time. */
export function commentsByGrammar(
  grammar: string,
  text: string,
  timeLimit = TIME_LIMIT_MS,
): Promise<Range[] | undefined> {
  const answer = queue.then(() => ask({ grammar, text }, timeLimit));
  queue = answer.catch(() => {});
  return answer;
}
