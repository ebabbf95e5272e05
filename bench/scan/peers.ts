import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Row } from "../rows.js";
import type { Organisation } from "../server/corpus.js";
import { inTurn, medianRatio, medianSeconds, type Timing, time, timeScan } from "./timing.js";

const CODESPELL_FOUND_TYPOS = 65;

/** Kept out of the project's dependencies: it brings its own versions of the dictionaries that we pin. */
function installCspell(): string {
  const prefix = join(tmpdir(), "proofpull-bench-cspell");
  const command = join(prefix, "node_modules/cspell/bin.mjs");
  if (!existsSync(command))
    execFileSync("npm", ["install", "--prefix", prefix, "--ignore-scripts", "cspell@9.8"], { stdio: "ignore" });
  return command;
}

/** One process an organisation, for each tool. */
export function measurePeers(organisations: readonly Organisation[], rounds: number, withCspell: boolean): Row[] {
  const cspell = withCspell ? installCspell() : undefined;
  const tools: ((folders: string[]) => Timing)[] = [
    timeScan,
    (folders) => time(["codespell", "-H", ...folders], [0, CODESPELL_FOUND_TYPOS]),
  ];
  if (cspell) {
    const flags = ["--no-progress", "--no-cache", "--dot", "**/*.{md,markdown,mdx}"];
    tools.push((folders) => time([process.execPath, cspell, ...flags], [0, 1], join(folders[0] as string, "..")));
  }
  const byOrganisation = organisations.map(({ folders }) =>
    inTurn(
      rounds,
      tools.map((tool) => () => tool(folders)),
    ),
  );
  const totals = tools.map((_, tool) =>
    Array.from({ length: rounds }, (_unused, round): Timing => {
      const timings = byOrganisation.map((byTool) => byTool[tool]?.[round] as Timing);
      return {
        seconds: timings.reduce((sum, { seconds }) => sum + seconds, 0),
        megabytes: Math.max(...timings.map(({ megabytes }) => megabytes)),
      };
    }),
  );
  const names = ["proofpull", "codespell", "cspell"].slice(0, tools.length).join(", ");
  const seconds = (byTool: Timing[][]): string =>
    byTool.map((timings) => `${medianSeconds(timings).toFixed(2)} s`).join(", ");
  const peaks = totals.map((timings) => Math.max(...timings.map(({ megabytes }) => megabytes)));
  const [ours = [], codespell = [], slowest] = totals;
  const [slower, faster] = [medianRatio(ours, codespell), slowest ? medianRatio(slowest, ours) : undefined];
  return [
    ...organisations.map(({ name }, at) => ({ name: `${name}: ${names}`, figure: seconds(byOrganisation[at] ?? []) })),
    { name: `All: ${names}`, figure: seconds(totals) },
    { name: "Time against codespell's", figure: `${slower.toFixed(2)} ×`, target: "≤ 2 ×", met: slower <= 2 },
    ...(faster
      ? [{ name: "Speed against cspell's", figure: `${faster.toFixed(1)} ×`, target: "≥ 4 ×", met: faster >= 4 }]
      : []),
    {
      name: `Peak memory: ${names}`,
      figure: peaks.map((peak) => `${peak.toFixed(0)} MB`).join(", "),
      target: "≤ 500 MB",
      met: (peaks[0] ?? 0) <= 500,
    },
  ];
}
