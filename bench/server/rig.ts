import { readdirSync, readFileSync } from "node:fs";
import { Deployment } from "../../test/support/deployment.js";
import { FakeGitHub } from "../../test/support/github/fake-github.js";
import type { ServerProcess, Variables } from "../../test/support/server-process.js";
import type { Row } from "../rows.js";

export const MB = 1024 * 1024;
const SETTLE_MS = 900_000;
const TICKS_PER_SECOND = 100;

export interface Cost {
  seconds: number;
  cpuSeconds: number;
  requests: number;
  writes: number;
  blobs: number;
}

/** Empty if the thread or process has just ended. */
function readProc(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

function megabytesOf(pid: string, field: string): number {
  return Math.round(Number(readProc(`/proc/${pid}/status`).match(`${field}:\\s*(\\d+)`)?.[1]) / 1024);
}

/** One built server on SQLite with a fake GitHub, and gauges on its process. They read Linux's /proc. */
export class Rig {
  private constructor(
    readonly github: FakeGitHub,
    readonly deployment: Deployment,
    readonly server: ServerProcess,
  ) {}

  static async use<T>(env: Variables, work: (rig: Rig) => Promise<T>): Promise<T> {
    const github = await FakeGitHub.start();
    const deployment = new Deployment(github, env);
    try {
      const rig = new Rig(github, deployment, await deployment.start());
      await rig.settle();
      const result = await work(rig);
      const failures = [
        ...github.violations,
        ...deployment.logs.filter((line) => /"level":[56]0|Job failed/.test(line)),
      ];
      if (failures.length > 0) throw new Error(`the run was not clean: ${failures[0]}`);
      return result;
    } finally {
      await deployment.close();
      await github.close();
    }
  }

  settle(): Promise<void> {
    return this.deployment.settle(SETTLE_MS);
  }

  /** In MB: now, or at its highest. */
  memory(kind: "VmRSS" | "VmHWM"): number {
    return megabytesOf(String(this.server.pid), kind);
  }

  /** In MB: what the processes that the server started hold now, beside the pages of files that they share with it. */
  memoryOfChildren(): number {
    const tasks = `/proc/${this.server.pid}/task`;
    const children = readdirSync(tasks).flatMap((task) => readProc(`${tasks}/${task}/children`).match(/\d+/g) ?? []);
    return children.reduce((sum, pid) => sum + (megabytesOf(pid, "RssAnon") || 0), 0);
  }

  /** What the server spends on all that follows from an act. */
  async cost(act: () => unknown): Promise<Cost> {
    const { requests } = this.github;
    act();
    requests.clear();
    const [started, cpu] = [performance.now(), this.#cpuSeconds()];
    await this.settle();
    return {
      seconds: (performance.now() - started) / 1000,
      cpuSeconds: this.#cpuSeconds() - cpu,
      requests: requests.all.length,
      writes: requests.writes.length,
      blobs: requests.blobs.length,
    };
  }

  #cpuSeconds(): number {
    const fields = readFileSync(`/proc/${this.server.pid}/stat`, "utf8").split(") ").at(-1)?.split(" ") ?? [];
    return (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
  }
}

export function atMost(name: string, value: number, limit: number, unit = ""): Row {
  return {
    name,
    figure: `${Number(value.toFixed(value < 2 ? 2 : 1))}${unit}`,
    target: `≤ ${limit}${unit}`,
    met: value <= limit,
  };
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;
}
