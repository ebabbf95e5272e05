import { randomUUID } from "node:crypto";
import type { Repository } from "../../store/repositories.js";
import { queueRepository } from "../context.js";
import { Inbox } from "../inbox.js";
import type { RepositoryRun } from "./repository-run.js";

/** Notes that something here changes what the installation's other repositories should get. */
export function askToRecheck({ state }: RepositoryRun, whom: "with-pull-request" | "all"): void {
  if (state.wake !== "all") state.wake = whom;
}

/** What the others quote of this one comes out of their pull requests and pages once it is private. */
export function noteVisibility(run: RepositoryRun): void {
  if (run.state.wasPublic && run.facts.private) askToRecheck(run, "all");
  run.state.wasPublic = !run.facts.private;
}

/** Each gets a message as well as a job. Should the job be lost in a crash, the catch-up finds the message. */
export async function recheckOthers(run: RepositoryRun): Promise<void> {
  const { store, state, installation, facts } = run;
  if (!state.wake) return;
  const isConcerned = ({ id, pullRequest, scannedHead }: Repository): boolean =>
    id !== facts.id && (state.wake === "all" ? scannedHead : pullRequest) !== undefined;
  for (const { id } of (await store.repositories.list(installation.id)).filter(isConcerned)) {
    await new Inbox(store, id).add(randomUUID(), { kind: "look" });
    queueRepository(run, id);
  }
  state.wake = undefined;
  await run.saveState();
}
