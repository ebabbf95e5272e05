import { basename } from "node:path";
import type { Row } from "../rows.js";
import {
  compare,
  inFolder,
  inTurn,
  medianSeconds,
  summed,
  type Timing,
  time,
  timeCodespell,
  timeScan,
} from "./timing.js";

const TYPOS_FOUND_TYPOS = 2;
const TOOLS = "proofpull, the same again, codespell, typos";

/** Whole projects with their comments, one process each: a first scan, a second, and the two peers that read code. */
export function measureComments(projects: readonly string[], rounds: number): Row[] {
  const byProject = projects.map((project) =>
    inFolder((cache) => {
      const scan = ["--comments", project];
      timeScan(scan, { cache });
      return inTurn(rounds, [
        () => timeScan(scan),
        () => timeScan(scan, { cache }),
        () => timeCodespell([project]),
        () => time(["typos", "--hidden", project], { exits: [0, TYPOS_FOUND_TYPOS] }),
      ]);
    }),
  );
  const totals = summed(byProject);
  const [first = [], second, codespell] = totals;
  const row = (name: string, byTool: Timing[][]): Row => ({
    name: `${name}: ${TOOLS}`,
    figure: byTool.map((timings) => `${medianSeconds(timings).toFixed(2)} s`).join(", "),
  });
  return [
    ...projects.map((project, at) => row(basename(project), byProject[at] ?? [])),
    row("All", totals),
    compare("A first scan with comments, against codespell", 4, [first, codespell]),
    compare("A second scan with comments, against codespell", 1, [second, codespell]),
    {
      name: "Peak memory with comments",
      figure: `${Math.max(...first.map(({ megabytes }) => megabytes)).toFixed(0)} MB`,
    },
  ];
}
