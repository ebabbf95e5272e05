import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, vi } from "vitest";
import { CLI, cleanEnvironment } from "./command-line.js";

export const hasPseudoTerminal = spawnSync("script", ["--version"]).stdout?.includes("util-linux") === true;
if (!hasPseudoTerminal) console.warn("Skipping the tests in a terminal: they need `script` from util-linux.");

function quote(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** Runs the command line in a real pseudo-terminal, which `script` provides. */
export function inTerminal(cwd: string, args: string[], env?: Record<string, string>) {
  const command = `exec ${[process.execPath, CLI, ...args].map(quote).join(" ")}`;
  const child = spawn("script", ["--quiet", "--return", "--flush", "--command", command, "/dev/null"], {
    cwd,
    env: cleanEnvironment({ SHELL: "/bin/sh", ...env }),
  });
  onTestFinished(() => void child.kill());
  let screen = "";
  child.stdout.setEncoding("utf8").on("data", (chunk) => {
    screen += chunk;
  });
  const ended = once(child, "close").then(([code]) => ({ code, screen }));
  const waitFor = (shown: string) => vi.waitFor(() => expect(screen).toContain(shown), { timeout: 40_000 });
  return {
    ended,
    waitFor,
    hangUp: () => child.kill("SIGKILL"),
    /** Keys typed before the first prompt would be taken as a line, not one by one. */
    async press(keys: string) {
      await waitFor("uit > ");
      child.stdin.write(keys);
    },
  };
}
