import { placesOf } from "../../../pull-request/branch/branch-plan.js";
import { resolve } from "../../../pull-request/decisions/resolve.js";
import { obeyRequest } from "../../../pull-request/review/obey-request.js";
import { Inbox, type Received } from "../../inbox.js";
import { OUTCOMES } from "../../outcomes.js";
import type { RepositoryRun, RunResult } from "../repository-run.js";
import { circumstancesOf, type Scene } from "./circumstances.js";

/** Carries out one request from the dashboard, which has checked its author's access. */
export async function obeyDashboard(
  run: RepositoryRun,
  message: Received & { kind: "dashboard" },
  scene: Scene,
): Promise<void> {
  const { state } = run;
  if (state.obeyed?.some(({ key }) => key === message.key)) return;
  // Format 2 let only an admin ask for this, and did not say so.
  const { request, isAdmin = request.action === "undo" && request.decision.kind === "ignored-everywhere" } = message;
  const obeyed = obeyRequest(run, message, await circumstancesOf(run, scene, isAdmin));
  state.obeyed = [...(state.obeyed ?? []), obeyed];
}

function whyWaiting({ outcome, detail }: RunResult): string {
  if (outcome === "pull-request-open") return "The open one cannot take it, so it follows in the next.";
  return `${OUTCOMES[outcome]}${detail?.startsWith("until ") ? ` It waits ${detail}.` : ""}`;
}

/** Tells those who asked for a fix if it has to wait. */
export async function remarkOnWaiting(run: RepositoryRun, scene: Scene, result: RunResult): Promise<void> {
  const { state, decisions } = run;
  const onBranch = placesOf((result.pull === undefined ? undefined : state.builds[0]) ?? { files: [] });
  for (const obeyed of state.obeyed ?? []) {
    const wants = new Set(obeyed.wants?.filter((place) => !onBranch.has(place)));
    obeyed.wants = undefined;
    const fixes = wants.size > 0 ? (await scene.findings()).filter(({ place }) => wants.has(place)) : [];
    if (fixes.some((fix) => resolve(fix, decisions).standing === "wanted"))
      obeyed.remarks.push(`The fix is not in a pull request yet. ${whyWaiting(result)}`);
  }
}

/** They stay in the inbox until their effects can be seen, which is how the dashboard knows what still waits. */
export async function finishRequests(run: RepositoryRun, messages: readonly Received[]): Promise<void> {
  await run.store.receipts.add(run.facts.id, run.state.obeyed ?? []);
  await new Inbox(run.store, run.facts.id).finish(messages.filter(({ kind }) => kind === "dashboard"));
  run.state.obeyed = undefined;
}
