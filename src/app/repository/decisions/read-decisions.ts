import { listPulls, readPull } from "../../../github/pulls.js";
import { readSignature } from "../../../pull-request/body/markers.js";
import { recordPulls } from "../../../pull-request/decisions/life-cycle.js";
import { disregardEdit, nameTicker, recoverTicks } from "../../../pull-request/decisions/ticks.js";
import { BRANCH, type Pull } from "../../../pull-request/pull.js";
import { Inbox, type Received } from "../../inbox.js";
import type { RepositoryRun } from "../repository-run.js";
import { readClosings } from "./read-closings.js";
import { saveDecisions } from "./save-decisions.js";

export interface Pulls {
  /** Ours that changed lately, oldest first. */
  recent: Pull[];
  open: Pull | undefined;
  /** Whether someone else has a pull request open from our branch. */
  isBranchInUse: boolean;
  /** When someone pushed each of these tips to the branch, as far as deliveries have told. */
  pushedAt?: ReadonlyMap<string, number>;
}

async function readPulls({ remote, state, github, facts }: RepositoryRun): Promise<Pulls> {
  if (!facts.hasPulls) return { recent: [], open: undefined, isBranchInUse: false };
  const latest = state.latest?.number;
  const all = await listPulls(remote, BRANCH, latest);
  // The list can lag behind, and a second pull request must not be opened for that.
  const unlisted =
    latest !== undefined && !all.some(({ number }) => number === latest) && (await readPull(remote, latest));
  const recent: Pull[] = [];
  for (const pull of unlisted ? [...all, unlisted] : all) {
    const isKnown = pull.number in state.pulls || readSignature(pull.body) !== undefined;
    if (isKnown || pull.author === (await github.botLogin())) recent.push(pull);
  }
  const open = recent.findLast(({ status }) => status === "open");
  return { recent, open, isBranchInUse: !open && all.some(({ status }) => status === "open") };
}

async function recordEdits(
  { state, decisions, permissionOf }: RepositoryRun,
  pulls: Pulls,
  messages: readonly Received[],
): Promise<void> {
  const record = state.latest;
  const pull = pulls.recent.find(({ number }) => number === record?.number);
  if (!record || !pull) return;
  for (const message of messages) {
    if (message.kind !== "edit" || message.pull !== pull.number) continue;
    // GitHub itself lets only writers edit a body, so an editor about whom it will not say is believed.
    const isAllowed = message.edit.toggles.length === 0 || (await permissionOf(message.editor)) !== "none";
    const edit = { ...message.edit, editor: message.editor };
    if (isAllowed) {
      nameTicker(decisions, record, edit);
      recoverTicks(decisions, record, [edit]);
    } else disregardEdit(record, edit, pull.body);
  }
}

/** Takes in what maintainers have done since the last run: ticks, closes and merges. Commands wait for the scan. */
export async function readDecisions(run: RepositoryRun, messages: readonly Received[]): Promise<Pulls> {
  const { state } = run;
  const pulls = await readPulls(run);
  await recordEdits(run, pulls, messages);
  const closings = await readClosings(run, pulls.recent, messages);
  recordPulls(run, pulls.recent, ({ number }) => ({
    closing: closings.get(number),
    edits: messages.flatMap((each) =>
      each.kind === "edit" && each.pull === number ? { ...each.edit, editor: each.editor } : [],
    ),
  }));
  if (state.latest && messages.some(({ kind }) => kind === "look")) state.latest.hasOldReasons = true;
  await saveDecisions(run);
  await new Inbox(run.store, run.facts.id).finish(
    messages.filter(({ kind }) => kind !== "comment" && kind !== "dashboard"),
  );
  return {
    ...pulls,
    pushedAt: new Map(messages.flatMap((each) => (each.kind === "branch-pushed" ? [[each.tip, each.at]] : []))),
  };
}
