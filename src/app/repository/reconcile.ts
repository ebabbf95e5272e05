import { readTip } from "../../github/refs.js";
import { readSnapshot, TreeTooLargeError } from "../../github/trees.js";
import { remarkOnUnusedCorrections } from "../../pull-request/commands/fix.js";
import { badConfigNotice, describeMistakes } from "../../pull-request/notices.js";
import { BRANCH } from "../../pull-request/pull.js";
import { describeProblem } from "../../source/problem.js";
import { queueRepository } from "../context.js";
import { queueOutdated } from "../contribution/commands.js";
import type { Received } from "../inbox.js";
import { answerCommands } from "./decisions/answer-commands.js";
import type { Scene } from "./decisions/circumstances.js";
import { obeyCommands } from "./decisions/obey-commands.js";
import { remarkOnWaiting } from "./decisions/obey-requests.js";
import { type Pulls, readDecisions } from "./decisions/read-decisions.js";
import { keepReview } from "./keep-review.js";
import { showNotice } from "./notify.js";
import { explainObstacle } from "./publish/obstacles.js";
import { publish, withdraw } from "./publish/publish.js";
import { finishRebuild } from "./publish/rebuild.js";
import { askToRecheck } from "./recheck-others.js";
import type { RepositoryRun, RunResult } from "./repository-run.js";
import { forgetWords, MAX_COUNT_ATTEMPTS, updateWords } from "./scan/count-words.js";
import type { Counted } from "./scan/counted.js";
import { judged, scanner, type Typos } from "./scan/find-typos.js";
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

async function publishHead(
  run: RepositoryRun,
  counted: Counted,
  pulls: Pulls,
  scan: () => Promise<Typos>,
): Promise<RunResult> {
  const { head, setup } = counted;
  const { settings, mistakes } = setup;
  if (!settings.config.enabled) {
    run.state.coverage = undefined;
    await withdraw(run, pulls.open, "disabled");
    return { outcome: "disabled" };
  }
  const publishTypos = async (): Promise<RunResult> => {
    const typos = await scan();
    remarkOnUnusedCorrections(run.state, typos.findings);
    const findings = await judged(run, counted, typos.findings);
    const result = await publish(run, { head, setup, pulls, ...typos, findings }).catch((error: unknown) =>
      explainObstacle(run, error, head, pulls.open),
    );
    return { ...result, findings };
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
  const wasGivenUp = run.stored.outcome === "failed" && (run.state.countAttempts ?? 0) > MAX_COUNT_ATTEMPTS;
  if (wasGivenUp && run.stored.scannedHead === undefined) askToRecheck(run, "with-pull-request");
  const isBranchInUse = pulls.isBranchInUse || run.facts.defaultBranch === BRANCH;
  const scanned = "outcome" in counted || isBranchInUse ? undefined : { counted, scan: scanner(run, counted) };
  const findings: Scene["findings"] = async () => (await scanned?.scan())?.findings ?? [];
  const scene = { open: pulls.open, counted: scanned?.counted, findings };
  const mistakes = scanned?.counted.setup.mistakes;
  await obeyCommands(run, messages, scene, mistakes && describeMistakes(mistakes));
  const idle: RunResult = "outcome" in counted ? counted : { outcome: "branch-in-use" };
  const result = scanned ? await publishHead(run, scanned.counted, pulls, scanned.scan) : idle;
  finishRebuild(run.state, result);
  await remarkOnWaiting(run, scene, result);
  // Booked by every run, since a job that is due sooner takes the place of a later one.
  const lapse = run.decisions.nextLapse("refuse", "snooze");
  if (lapse) queueRepository(run, run.facts.id, Math.min(lapse - Date.now(), LONGEST_WAIT_MS));
  await keepReview(run, result, "head" in counted ? counted.head.commit : "");
  await run.saveState();
  if (!run.isDryRun) await answerCommands(run);
  await queueOutdated(run);
  if ("head" in counted) await run.store.repositories.update(run.facts.id, { scannedHead: counted.head.commit });
  return result;
}
