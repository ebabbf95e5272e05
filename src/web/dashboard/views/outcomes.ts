import { OUTCOMES, type Outcome } from "../../../app/outcomes.js";
import { BRANCH } from "../../../pull-request/pull.js";
import { CONFIG_PATH } from "../../../settings/config.js";
import type { OutcomeText, Urgency } from "../data.js";

const TEXTS: Record<Outcome, [label: string, urgency: Urgency, remedy?: string]> = {
  "bad-config": ["Bad configuration", "trouble", `Correct \`${CONFIG_PATH}\` on the default branch.`],
  blocked: [
    "Blocked",
    "trouble",
    `Let the App bypass the rules that cover \`${BRANCH}\`, check that it may open pull requests, and rescan.`,
  ],
  "branch-in-use": ["Branch in use", "trouble", `Merge or close the pull request from \`${BRANCH}\`, and rescan.`],
  failed: [
    "Failed",
    "trouble",
    "It is tried again by itself. If that goes on, `proofpull status` on the server says why.",
  ],
  "no-access": ["No access", "trouble", "An owner can add it again under the App's repository access on GitHub."],
  suspended: ["Suspended", "trouble", "An owner can unsuspend the App in the account's settings on GitHub."],
  "too-large": ["Too large", "trouble", "Run `proofpull scan --write` in a checkout instead."],
  "pull-request-open": ["Pull request open", "review", "Merge it, or refuse what is wrong."],
  "suggestions-only": ["Suggestions", "review", "Accept one to open a pull request."],
  "closed-by-bot": ["Closed by a bot", "review", "Reopen the pull request to have its fixes back now."],
  snoozed: ["Snoozed", "settled", "Undo the snooze among its decisions to end it now."],
  new: ["Not scanned yet", "working"],
  waiting: ["Waiting", "working"],
  throttled: ["Waiting its turn", "working"],
  "too-soon": ["Waiting its turn", "working"],
  "in-merge-queue": ["In the merge queue", "working"],
  "rate-limited": ["Rate-limited", "working"],
  clean: ["Clean", "settled"],
  "nothing-read": ["Nothing to read", "settled"],
  declined: ["Declined", "settled"],
  disabled: ["Turned off", "settled"],
  fork: ["Fork", "settled"],
  archived: ["Archived", "settled"],
  empty: ["Empty", "settled"],
};

/** A newer release on another machine may have stored an outcome that this one lacks. */
export function describeOutcome(outcome: string): OutcomeText {
  const [label, urgency, remedy] = TEXTS[outcome as Outcome] ?? [outcome, "working"];
  return { label, urgency, cause: OUTCOMES[outcome as Outcome] ?? "", remedy };
}
