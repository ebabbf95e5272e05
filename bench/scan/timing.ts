import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export interface Timing {
  seconds: number;
  megabytes: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2;
}

/** Runs a command under GNU time. `exits` are the codes with which it has done its work. */
export function time(command: readonly string[], exits: readonly number[] = [0, 1], cwd?: string): Timing {
  // Extra certificates are parsed at every start of Node.js, which would flatter the ratio to `node -e ''`.
  const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
  const started = performance.now();
  const { status, stderr, error } = spawnSync("/usr/bin/time", ["-f", "%M", ...command], {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (error) throw new Error("the bench needs GNU time at /usr/bin/time (Debian's package `time`)");
  if (!exits.includes(status ?? -1)) throw new Error(`${command[0]} exited ${status}: ${stderr.slice(-300)}`);
  return { seconds, megabytes: Number(/(\d+)\s*$/.exec(stderr)?.[1]) / 1024 };
}

export function timeScan(paths: readonly string[]): Timing {
  return time([process.execPath, CLI, "scan", ...paths, "--format", "jsonl"]);
}

/** Each of the runs in turn, that many times over, so that all meet the same load. Gives each run's timings. */
export function inTurn(rounds: number, runs: readonly (() => Timing)[]): Timing[][] {
  const timings = Array.from({ length: rounds }, () => runs.map((run) => run()));
  return runs.map((_, at) => timings.map((round) => round[at] as Timing));
}

export const medianSeconds = (timings: readonly Timing[]): number => median(timings.map(({ seconds }) => seconds));

export function medianRatio(timings: readonly Timing[], others: readonly Timing[]): number {
  return median(timings.map(({ seconds }, round) => seconds / (others[round] as Timing).seconds));
}
