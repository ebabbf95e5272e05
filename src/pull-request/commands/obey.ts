import type { Origin } from "../decisions/entry.js";
import { declinedByClosing } from "../decisions/life-cycle.js";
import type { Records } from "../decisions/log.js";
import { COMMAND_HELP } from "../messages.js";
import type { Rebuild } from "../state.js";
import type { Command } from "./commands.js";
import { exclude } from "./exclude.js";
import { fix } from "./fix.js";
import { ignore } from "./ignore.js";
import { listDecisions } from "./list.js";
import { type Circumstances, type Comment, Order } from "./order.js";
import { endSnooze, snooze } from "./snooze.js";
import { unignore } from "./unignore.js";

const ADMINS_ONLY =
  "Nothing was changed: `--org` is for this repository's admins. Leave it out to decide for this repository alone.";
const NOT_UNDERSTOOD =
  "proofpull is a bot, and found no command in that, so nothing was changed. Start a line with one, or comment `/help` to see them all.";
const NOT_HERE =
  "Nothing was changed: on a pull request that is not its own, proofpull takes only `/ignore`, `/unignore` and `/exclude`.";

/** The branch is rebuilt once it has been planned. As with Dependabot, `recreate` also brings a closed pull request back. */
function askToRebuild(order: Order, how: Rebuild["how"]): void {
  const { state, answer, origin, decisions } = order;
  const { open } = order.circumstances;
  if (open?.number === answer.pull) {
    if (state.rebuild?.how !== "recreate")
      state.rebuild = { how, tip: open.tip, at: origin.at ?? 0, answer: answer.key };
    answer.done.push(`Asked to ${how} the branch.`);
  } else if (
    how === "recreate" &&
    order.takeBack(declinedByClosing(decisions, answer.pull)).length + Number(endSnooze(order)) > 0
  ) {
    answer.done.push("Offering this pull request's fixes again.");
  } else {
    const other = open
      ? `#${open.number} is the one that is open.`
      : "The next one will start from the default branch.";
    answer.remarks.push(`This pull request is no longer open, so there is nothing to ${how}. ${other}`);
  }
}

/** Whether it means something on someone else's pull request. There, `/fix` or `/help` is more likely for another bot. */
export function worksAnywhere(command: Command): boolean {
  const name = command.name === "invalid" ? command.meant : command.name;
  return ["ignore", "unignore", "exclude"].includes(name);
}

function obey(order: Order, command: Command): void {
  const { answer, state, circumstances } = order;
  if (circumstances.shown && !worksAnywhere(command)) answer.remarks.push(NOT_HERE);
  else if (command.name === "unknown") answer.remarks.push(NOT_UNDERSTOOD);
  else if (command.name === "invalid") order.refuse(command.meant, command.problem);
  else if ("org" in command && command.org && !circumstances.isAdmin) answer.remarks.push(ADMINS_ONLY);
  else if (command.name === "ignore") ignore(order, command);
  else if (command.name === "unignore") unignore(order, command);
  else if (command.name === "exclude") exclude(order, command);
  else if (command.name === "snooze") snooze(order, command);
  else if (command.name === "fix") fix(order, command);
  else if (command.name === "list") answer.remarks.push(listDecisions(order));
  else if (command.name === "help") answer.remarks.push(COMMAND_HELP);
  else if (command.name === "rebase" || command.name === "recreate") askToRebuild(order, command.name);
  else {
    state.restricted = undefined;
    answer.done.push("Looked again.");
  }
}

/** Obeys a comment from someone with write access. Its answer joins the state. */
export function obeyComment(
  records: Records,
  comment: Comment & { author: string },
  commands: readonly Command[],
  circumstances: Circumstances,
): void {
  const { author, at, pull, place, id } = comment;
  const origin: Origin = { via: "command", who: author, at, pull, comment: [place, id] };
  const order = new Order(records, origin, circumstances, comment);
  for (const command of commands) obey(order, command);
  records.state.answers.push(order.answer);
}
