/** Why a repository has or lacks a pull request. The names are stored, so they must not change. */
export const OUTCOMES = {
  new: "Its words have not been counted yet.",
  waiting: "It is counted, and waits until the installation's other repositories are.",
  "pull-request-open": "A pull request is open.",
  clean: "There is nothing to fix.",
  "nothing-read": "It has no document that proofpull reads.",
  "suggestions-only": "There are only suggestions, which open no pull request.",
  declined: "Every fix that is left was declined.",
  throttled: "The installation has opened its share of pull requests for this hour.",
  "too-soon": "The configured time between pull requests has not passed.",
  "closed-by-bot": "A bot closed its pull request, so those fixes wait for 30 days.",
  snoozed: "A maintainer has snoozed it, so it gets no pull request for now.",
  "in-merge-queue": "Its pull request is in the merge queue, and is updated once it leaves.",
  disabled: "Its configuration turns proofpull off.",
  "bad-config": "Its configuration has a mistake, so it gets no new fixes.",
  blocked: "GitHub refused the branch or the pull request.",
  "branch-in-use": "Someone else has a pull request open from proofpull's branch.",
  fork: "It is a fork.",
  archived: "It is archived.",
  empty: "It has no commits.",
  "too-large": "It has more folders than can be listed.",
  "no-access": "GitHub no longer shows it to the App.",
  suspended: "The installation is suspended.",
  "rate-limited": "GitHub's rate limit has put its scan off.",
  failed: "Its last scan failed.",
} as const satisfies Record<string, string>;

export type Outcome = keyof typeof OUTCOMES;
