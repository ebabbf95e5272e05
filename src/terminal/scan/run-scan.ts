import { warn } from "../output.js";
import { progressBar } from "../progress.js";
import { chosenRules, type ScanFlags } from "./options.js";
import { type FolderScan, scanPaths } from "./scan-paths.js";
import { tuneForShortRun } from "./short-run.js";

/** The scan as a command runs it: with progress and notices on standard error, and the judge if there is one. */
export async function runScan(paths: readonly string[], flags: ScanFlags): Promise<FolderScan> {
  tuneForShortRun();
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
