import { setFlagsFromString } from "node:v8";
import { warn } from "../output.js";
import { progressBar } from "../progress.js";
import { chosenRules, type ScanFlags } from "./options.js";
import { type FolderScan, scanPaths } from "./scan-paths.js";

/** A scan is over in seconds, too soon for V8's costlier optimisations to repay their time. */
const QUICK_COMPILER = [
  "--max-inlined-bytecode-size=60",
  "--max-inlined-bytecode-size-cumulative=120",
  "--no-turbo-loop-peeling",
];

/** The scan as a command runs it: with progress and notices on standard error, and the judge if there is one. */
export async function runScan(paths: readonly string[], flags: ScanFlags): Promise<FolderScan> {
  for (const flag of QUICK_COMPILER) setFlagsFromString(flag);
  const wantsJudge = flags.judge ?? Boolean(process.env.PROOFPULL_JUDGE_URL?.trim());
  const judgeScan = wantsJudge ? (await import("./judge-scan.js")).prepareJudge(flags.judge === true) : undefined;
  const bar = progressBar(process.stderr);
  const onNotice = (message: string): void => {
    bar.clear();
    warn(message);
  };
  const options = { rules: chosenRules(flags), onProgress: bar.update, onNotice };
  const result = await scanPaths(paths, options).finally(bar.clear);
  return judgeScan ? judgeScan(result) : result;
}
