import { readTip } from "../../github/refs.js";
import { readSnapshot, TreeTooLargeError } from "../../github/trees.js";
import type { Finding } from "../../proofread/finding.js";
import { remarkOnUnusedCorrections } from "../../pull-request/commands/fix.js";
import { nextLapse } from "../../pull-request/decisions/declines.js";
import { badConfigNotice, describeMistakes } from "../../pull-request/notices.js";
import { BRANCH } from "../../pull-request/pull.js";
import { describeProblem } from "../../source/problem.js";
import { queueRepository } from "../context.js";
import { queueOutdated } from "../contribution/commands.js";
import type { Received } from "../inbox.js";
import { answerCommands } from "./decisions/answer-commands.js";
import { obeyCommands } from "./decisions/obey-commands.js";
import { type Pulls, readDecisions } from "./decisions/read-decisions.js";
import { keepReview } from "./keep-review.js";
import { showNotice } from "./notify.js";
import { explainObstacle } from "./publish/obstacles.js";
import { publish, turnOff } from "./publish/publish.js";
import { askToRecheck } from "./recheck-others.js";
import type { RepositoryRun, RunResult } from "./repository-run.js";
import { forgetWords, updateWords } from "./scan/count-words.js";
import type { Counted } from "./scan/counted.js";
import { findCandidates, findTypos } from "./scan/find-typos.js";
import { noteSharedConfig, readSettings } from "./scan/read-settings.js";

/** A month in milliseconds overflows the 32 bits that timers have. */
const LONGEST_WAIT_MS = 20 * 24 * 3_600_000;

async function countHead(run: RepositoryRun): Promise<Counted | RunResult> {
  const commit = await readTip(run.remote, run.facts.defaultBranch);
  let result: RunResult = { outcome: "empty" };
  try {
    if (commit) {
      const head = await readSnapshot(run.remote, commit);
      const source = run.files.source(head.listing);
      noteSharedConfig(run, head);
      const setup = await readSettings(run, source);
      const { formats } = setup.settings;
      run.state.readsComments = formats.includes("comments") || undefined;
      return { head, source, setup, index: await updateWords(run, head, source, formats) };
    }
  } catch (error) {
    if (!(error instanceof TreeTooLargeError)) throw error;
    result = { outcome: "too-large", detail: error.message };
  }
  run.state.coverage = undefined;
  await forgetWords(run, run.facts.id);
  await run.store.repositories.update(run.facts.id, { scannedHead: commit });
  return result;
}

export async function countOnly(run: RepositoryRun): Promise<RunResult> {
  const counted = await countHead(run);
  await run.saveState();
  return "outcome" in counted ? counted : { outcome: "waiting" };
}

async function judgeHead(
  run: RepositoryRun,
  counted: Counted,
  pulls: Pulls,
  messages: readonly Received[],
): Promise<RunResult> {
  const { head, setup } = counted;
  const { settings, mistakes } = setup;
  const candidates = async (): Promise<Finding[]> => findCandidates(run, counted, await setup.reload());
  await obeyCommands(run, messages, candidates, mistakes && describeMistakes(mistakes));
  if (!settings.config.enabled) run.state.coverage = undefined;
  if (!settings.config.enabled) return turnOff(run, pulls.open);
  const publishTypos = async (): Promise<RunResult> => {
    const typos = await findTypos(run, counted, settings);
    remarkOnUnusedCorrections(run.state, typos.findings);
    const result = await publish(run, { head, setup, pulls, ...typos }).catch((error: unknown) =>
      explainObstacle(run, error, head, pulls.open),
    );
    return { ...result, findings: typos.findings };
  };
  if (!mistakes) return publishTypos();
  await showNotice(run, head.commit, badConfigNotice(mistakes));
  const published = pulls.open && (await publishTypos());
  return { ...published, outcome: "bad-config", detail: mistakes.map(describeProblem).join("\n") };
}

/** Brings a repository's words, branch and pull request up to date, and answers its commands. */
export async function reconcile(run: RepositoryRun, messages: readonly Received[]): Promise<RunResult> {
  // Before the head: a pull request that shows as merged is then in the head, and its fixes do not look reverted.
  const pulls = await readDecisions(run, messages);
  const counted = await countHead(run);
  // The others were judged without its words.
  if (run.stored.outcome === "failed" && run.stored.scannedHead === undefined) askToRecheck(run, "with-pull-request");
  const isBranchInUse = pulls.isBranchInUse || run.facts.defaultBranch === BRANCH;
  if ("outcome" in counted || isBranchInUse) await obeyCommands(run, messages, async () => []);
  const result: RunResult =
    "outcome" in counted
      ? counted
      : isBranchInUse
        ? { outcome: "branch-in-use" }
        : await judgeHead(run, counted, pulls, messages);
  // Booked by every run, since a job that is due sooner takes the place of a later one.
  const lapse = nextLapse(run.state);
  if (lapse) queueRepository(run, run.facts.id, Math.min(lapse - Date.now(), LONGEST_WAIT_MS));
  await keepReview(run, result, "head" in counted ? counted.head.commit : "");
  await run.saveState();
  if (!run.isDryRun) await answerCommands(run);
  await queueOutdated(run);
  if ("head" in counted) await run.store.repositories.update(run.facts.id, { scannedHead: counted.head.commit });
  return result;
}
