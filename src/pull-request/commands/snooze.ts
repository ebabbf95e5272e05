import { declinedByClosing } from "../decisions/life-cycle.js";
import { dateOf } from "../quote.js";
import type { Command } from "./commands.js";
import { DAY_MS } from "./duration.js";
import type { Order } from "./order.js";

const ONE_ACT_MS = 5 * 60_000;
const LONGEST_MS = 366 * DAY_MS;

export function snooze(order: Order, { forMs = 0, until: date }: Command & { name: "snooze" }): void {
  const { decisions, origin, answer, state, circumstances } = order;
  const from = origin.at ?? decisions.now;
  const until = date ?? from + forMs;
  if (until <= from || until > from + LONGEST_MS) {
    order.refuse("snooze", "A snooze must end in the future, and within a year.");
    return;
  }
  const earlier = decisions.standing("snooze");
  // A later one has been obeyed already.
  if (
    order.takeBack(earlier).length < earlier.length ||
    !order.decide({ verdict: "snooze", subject: { kind: "repository" }, until })
  ) {
    answer.remarks.push("A later command has taken the place of that snooze.");
    return;
  }
  // GitHub's "Close with comment" does both at once. An older close was a verdict of its own.
  const closed = declinedByClosing(decisions, answer.pull).filter(({ origin: { at = 0 } }) => at > from - ONE_ACT_MS);
  if (order.takeBack(closed).length > 0) {
    state.answers = state.answers.filter(({ key, pull }) => key !== "closed" || pull !== answer.pull);
    answer.done.push("Closing this pull request has declined nothing.");
  }
  answer.done.push(`Snoozed until ${dateOf(until, until - from < 3 * DAY_MS)}.`);
  answer.remarks.push(
    `${circumstances.open ? `#${circumstances.open.number} is closed without declining any fix, and proofpull` : "proofpull"} opens no pull request here until then. \`/unignore\` ends the snooze.`,
  );
}

/** False if there is none. */
export function endSnooze(order: Order): boolean {
  const hasEnded = order.takeBack(order.decisions.standing("snooze")).length > 0;
  if (hasEnded) order.answer.done.push("The snooze has ended.");
  // One that was written earlier may yet be delivered.
  else order.decide({ verdict: "take-back", subject: { kind: "repository" } });
  return hasEnded;
}
