import { type ClosingEvent, readClosingEvent } from "../../../github/closing.js";
import { readTip } from "../../../github/refs.js";
import { type Closing, isNewlyClosed } from "../../../pull-request/decisions/life-cycle.js";
import { BRANCH, type Pull } from "../../../pull-request/pull.js";
import type { Received } from "../../inbox.js";
import type { RepositoryRun } from "../repository-run.js";

/** GitHub closes a pull request when either of its branches is deleted. */
async function isAccident(
  { remote, facts }: RepositoryRun,
  pull: Pull,
  order: ClosingEvent["order"] | undefined,
  messages: readonly Received[],
): Promise<boolean> {
  if (pull.base !== facts.defaultBranch && !(await readTip(remote, pull.base))) return true;
  const first = messages.find(
    (each) => each.kind === "branch-deleted" || (each.kind === "closed" && each.pull === pull.number),
  );
  // Where the history leaves it open, the order of the deliveries decides.
  if (order === "together" || (!order && first)) return first?.kind === "branch-deleted";
  return order ? order === "deleted-first" : !(await readTip(remote, BRANCH));
}

/** What closed each of the pull requests that were closed since the last run, by their numbers. */
export async function readClosings(
  run: RepositoryRun,
  pulls: readonly Pull[],
  messages: readonly Received[],
): Promise<Map<number, Closing>> {
  const { state, remote } = run;
  const closings = new Map<number, Closing>();
  const delivered = messages.filter((each) => each.kind === "closed");
  for (const pull of pulls) {
    const told = delivered.findLast((each) => each.pull === pull.number);
    const isNew = isNewlyClosed(state, pull);
    const isClosedAgain = told !== undefined && pull.status === "closed" && state.pulls[pull.number] === "closed";
    if (!isNew && !isClosedAgain) continue;
    const event = await readClosingEvent(remote, pull.number);
    const isNews = pull.number in state.pulls || told !== undefined;
    const closer = (event ?? told)?.byBot ? "bot" : "person";
    const isDeletion = isNew
      ? isNews && (await isAccident(run, pull, event?.order, messages))
      : event?.order === "deleted-first";
    const by = isDeletion ? "accident" : closer;
    closings.set(pull.number, { by, isNews, login: event?.login });
  }
  return closings;
}
