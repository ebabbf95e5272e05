import { fixesIn } from "../../../pull-request/decisions/placed-fix.js";
import { noteOffered } from "../../../pull-request/decisions/totals.js";
import { restrictedNotice } from "../../../pull-request/notices.js";
import { type Proposal, propose } from "../../../pull-request/proposal.js";
import type { Pull } from "../../../pull-request/pull.js";
import { settleNotes } from "../../../pull-request/review/notes.js";
import { filesRead } from "../../../scan/coverage.js";
import { type Config, DEFAULT_CONFIG } from "../../../settings/config.js";
import { describeProblem } from "../../../source/problem.js";
import { HOUR_MS } from "../../../store/openings.js";
import { queueRepository, queueResume } from "../../context.js";
import { BlockedError, RestrictedError } from "../errors.js";
import { showNotice } from "../notify.js";
import type { RepositoryRun, RunResult } from "../repository-run.js";
import { findIntent, type Intent, type Scanned, siteOf } from "./intent.js";
import { previewOf } from "./preview.js";
import { deleteBranch, writeBranch } from "./write-branch.js";
import { finishPull, openPull, refreshPull, withdrawPull } from "./write-pull.js";

/** Leaving a restricted file out makes room for another, which may be restricted too. */
const MAX_PLANS = 3;
const OTHERS_CONFLICT = "It has other people's commits, which keep the default branch from being merged in.";

function idleOutcome({ state, decisions }: RepositoryRun, { boxes, declined }: Proposal): RunResult {
  if (state.restricted) return { outcome: "blocked", detail: "A push rule covers every file that has a fix." };
  if (state.coverage && filesRead(state.coverage) === 0) return { outcome: "nothing-read" };
  const lapse = decisions.nextLapse("refuse");
  if (lapse && declined > 0) return { outcome: "closed-by-bot", detail: `until ${new Date(lapse).toISOString()}` };
  return { outcome: declined > 0 ? "declined" : boxes.length > 0 ? "suggestions-only" : "clean" };
}

/** Why a new pull request has to wait, if it does. */
async function findDelay(
  run: RepositoryRun,
  { hoursBetweenPullRequests, limits }: Config,
): Promise<RunResult | undefined> {
  const { store, state, installation, facts } = run;
  const earliest = (state.lastOpenedAt ?? -Infinity) + hoursBetweenPullRequests * HOUR_MS;
  if (hoursBetweenPullRequests > 0 && earliest > Date.now()) {
    queueRepository(run, facts.id, earliest - Date.now());
    return { outcome: "too-soon", detail: `until ${new Date(earliest).toISOString()}` };
  }
  const budget = { perHour: limits.pullRequestsPerHour, reuseAfter: state.lastOpenedAt };
  const reservation = await store.openings.reserve(installation.id, facts.id, budget);
  if (reservation.granted) return undefined;
  queueResume(run, reservation.nextAt - Date.now());
  return { outcome: "throttled", detail: `until ${new Date(reservation.nextAt).toISOString()}` };
}

async function carryOut(
  run: RepositoryRun,
  { branch, plan, content, hasWork }: Intent,
  scanned: Scanned,
): Promise<RunResult> {
  const { open } = scanned.pulls;
  const { config } = scanned.setup.settings;
  if (!hasWork) {
    if (open) {
      await withdrawPull(run, open, content, "nothing-left");
      await deleteBranch(run, branch);
    }
    if (content.shared?.waiting.length) throw new BlockedError("branch", OTHERS_CONFLICT);
    return idleOutcome(run, content.proposal);
  }
  if (!run.facts.hasPulls) throw new BlockedError("pull request", "Pull requests are turned off.");
  const delay = open ? undefined : await findDelay(run, config);
  if (delay) return delay;
  if (plan) await writeBranch(run, plan, branch, open?.number);
  const pull = open ? await refreshPull(run, open, content, config) : await openPull(run, content, config);
  noteOffered(run.state, fixesIn((plan?.build ?? branch.build)?.files ?? []), Date.now());
  if (run.state.latest && !scanned.setup.mistakes)
    run.state.latest.config = config === DEFAULT_CONFIG ? undefined : config;
  await finishPull(run, config, { head: scanned.head.commit, isShared: branch.shared !== undefined });
  return { outcome: "pull-request-open", pull };
}

/** A dry run's stand-in for `carryOut`. */
async function previewOnly(
  run: RepositoryRun,
  intent: Intent,
  { pulls: { open }, setup }: Scanned,
): Promise<RunResult> {
  const { config } = setup.settings;
  if (intent.hasWork && !run.facts.hasPulls) throw new BlockedError("pull request", "Pull requests are turned off.");
  const delay = intent.hasWork && !open ? await findDelay(run, config) : undefined;
  const preview = previewOf(intent, open, config.title);
  if (preview) run.previews.push({ ...preview, isDelayed: delay !== undefined });
  if (!intent.hasWork) return { ...idleOutcome(run, intent.content.proposal), pull: open?.number };
  return delay ?? { outcome: "pull-request-open", pull: open?.number };
}

async function carryOutAroundRules(run: RepositoryRun, scanned: Scanned): Promise<RunResult> {
  const { state } = run;
  if (!scanned.pulls.open) state.restricted = undefined;
  for (let plans = 1; ; plans++) {
    try {
      return await (run.isDryRun ? previewOnly : carryOut)(run, await findIntent(run, scanned), scanned);
    } catch (error) {
      if (!(error instanceof RestrictedError)) throw error;
      const added = error.paths.filter((path) => !state.restricted?.includes(path));
      if (added.length === 0 || plans === MAX_PLANS) throw error;
      state.restricted = [...(state.restricted ?? []), ...added];
      await showNotice(run, scanned.head.commit, restrictedNotice(state.restricted));
    }
  }
}

/** Makes the branch and its pull request show the findings, changing only what differs. */
export async function publish(run: RepositoryRun, scanned: Scanned): Promise<RunResult> {
  const snoozedUntil = run.decisions.nextLapse("snooze");
  if (snoozedUntil) {
    await withdraw(run, scanned.pulls.open, "snoozed");
    return { outcome: "snoozed", detail: `until ${new Date(snoozedUntil).toISOString()}` };
  }
  const result = await carryOutAroundRules(run, scanned);
  settleNotes(run.state, result.pull ?? scanned.pulls.open?.number);
  const [problem] = scanned.problems;
  return { detail: problem && `Not read: ${describeProblem(problem)}`, ...result };
}

/** Closes the open pull request, if there is one, and leaves its branch so that it can be reopened. */
export async function withdraw(
  run: RepositoryRun,
  open: Pull | undefined,
  reason: "disabled" | "snoozed",
): Promise<void> {
  const content = { proposal: propose([], DEFAULT_CONFIG.limits), site: siteOf(run), problems: [] };
  if (open && run.isDryRun) run.previews.push({ action: "close", title: open.title, fixes: [], suggestions: 0 });
  else if (open) await withdrawPull(run, open, content, reason);
}
