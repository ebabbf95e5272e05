import { warn } from "../output.js";
import { progressBar } from "../progress.js";
import { type Piped, STANDARD_INPUT } from "./arguments.js";
import { chosenRules, type ScanFlags } from "./options.js";
import { type FolderScan, scanPaths } from "./scan-paths.js";
import { SecondCore } from "./second-core.js";
import { tuneForShortRun } from "./short-run.js";

async function readPiped(paths: readonly string[], { stdinPath }: ScanFlags): Promise<Piped | undefined> {
  if (paths.includes(STANDARD_INPUT)) {
    const { buffer } = await import("node:stream/consumers");
    return { bytes: await buffer(process.stdin), path: stdinPath };
  }
  if (stdinPath !== undefined) throw new Error("--stdin-path needs - among the paths, to read standard input");
  return undefined;
}

/** The scan as a command runs it: with progress and notices on standard error, and the judge if there is one. */
export async function runScan(
  paths: readonly string[],
  flags: ScanFlags,
  { showsOnlyAsked = false } = {},
): Promise<FolderScan> {
  tuneForShortRun();
  const wantsJudge = flags.judge ?? Boolean(process.env.PROOFPULL_JUDGE_URL?.trim());
  const judgeScan = wantsJudge ? (await import("./judge-scan.js")).prepareJudge(flags.judge === true) : undefined;
  const piped = await readPiped(paths, flags);
  const bar = progressBar(process.stderr);
  const onNotice = (message: string): void => {
    bar.clear();
    warn(message);
  };
  const [{ comments, exclude, ignoreUnknown, cache }, secondCore] = [flags, new SecondCore()];
  const options = {
    rules: chosenRules(flags),
    comments,
    exclude,
    ignoreUnknown,
    cache,
    showsOnlyAsked,
    secondCore,
    onProgress: bar.update,
    onNotice,
  };
  const result = await scanPaths(paths, options, piped).finally(() => {
    bar.clear();
    secondCore.stop();
  });
  return judgeScan ? judgeScan(result) : result;
}
