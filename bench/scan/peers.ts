import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Row } from "../rows.js";
import type { Organisation } from "../server/corpus.js";
import {
  compare,
  inTurn,
  medianRatio,
  medianSeconds,
  summed,
  type Timing,
  time,
  timeCodespell,
  timeScan,
} from "./timing.js";

const MOST_MEGABYTES = 256;

/** Kept out of the project's dependencies: it brings its own versions of the dictionaries that we pin. */
function installCspell(): string {
  const prefix = join(tmpdir(), "proofpull-bench-cspell");
  const command = join(prefix, "node_modules/cspell/bin.mjs");
  if (!existsSync(command))
    execFileSync("npm", ["install", "--prefix", prefix, "--ignore-scripts", "cspell@9.8"], { stdio: "ignore" });
  return command;
}

export interface Peers {
  cspell: boolean;
  /** A built checkout of another commit. */
  baseline?: string;
}

type Tool = (folders: string[]) => Timing;

function toolsOf({ cspell, baseline }: Peers): Map<string, Tool> {
  const tools = new Map<string, Tool>([
    ["proofpull", (folders) => timeScan(folders)],
    ["codespell", timeCodespell],
  ]);
  if (baseline) tools.set("baseline", (folders) => timeScan(folders, { cli: join(baseline, "dist/cli.js") }));
  if (cspell) {
    const command = [
      process.execPath,
      installCspell(),
      "--no-progress",
      "--no-cache",
      "--dot",
      "**/*.{md,markdown,mdx}",
    ];
    tools.set("cspell", (folders) => time(command, { cwd: join(folders[0] as string, "..") }));
  }
  return tools;
}

/** A first scan: one process an organisation, for each tool. */
export function measurePeers(organisations: readonly Organisation[], rounds: number, peers: Peers): Row[] {
  const tools = toolsOf(peers);
  const byOrganisation = organisations.map(({ folders }) =>
    inTurn(
      rounds,
      [...tools.values()].map((tool) => () => tool(folders)),
    ),
  );
  const totals = summed(byOrganisation);
  const names = [...tools.keys()];
  const [ours = [], codespell = [], baseline, cspell] = ["proofpull", "codespell", "baseline", "cspell"].map(
    (name) => totals[names.indexOf(name)],
  );
  const row = (name: string, byTool: Timing[][]): Row => ({
    name: `${name}: ${names.join(", ")}`,
    figure: byTool.map((timings) => `${medianSeconds(timings).toFixed(2)} s`).join(", "),
  });
  const peaks = totals.map((timings) => Math.max(...timings.map(({ megabytes }) => megabytes)));
  const faster = cspell && medianRatio(cspell, ours);
  return [
    ...organisations.map(({ name }, at) => row(name, byOrganisation[at] ?? [])),
    row("All", totals),
    compare("Time against codespell's", 2, [ours, codespell]),
    ...(baseline ? [compare("Time against the baseline's", 1.05, [ours, baseline])] : []),
    ...(faster
      ? [{ name: "Speed against cspell's", figure: `${faster.toFixed(1)} ×`, target: "≥ 4 ×", met: faster >= 4 }]
      : []),
    {
      name: `Peak memory: ${names.join(", ")}`,
      figure: peaks.map((peak) => `${peak.toFixed(0)} MB`).join(", "),
      target: `≤ ${MOST_MEGABYTES} MB`,
      met: (peaks[0] ?? 0) <= MOST_MEGABYTES,
    },
  ];
}
