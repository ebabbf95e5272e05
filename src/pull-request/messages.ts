import { CONFIG_PATH } from "../settings/config.js";
import type { Fix } from "./identity.js";
import { BRANCH } from "./pull.js";
import { quoteAll } from "./quote.js";

export const COMMAND_HELP = `Anyone with write access can comment:

| Command | Effect |
| --- | --- |
| \`/ignore word…\` | Drop the fixes to these words. A misspelling is then left alone in this repository, and a real word between the same neighbours. |
| \`/ignore\` on a line of the diff | The same, for what was fixed on that line. \`/ignore this one\` covers that place alone. |
| \`/ignore --save word…\` | Also add them to the repository's word list, in this pull request. |
| \`/ignore --org word…\` | Leave them alone in every repository (admins only). |
| \`/exclude path…\` | Leave these files or folders alone. \`--save\` also writes them to the config. |
| \`/snooze\`, \`/snooze 2 weeks\` | Close this without declining anything, and open none for 30 days or that long. |
| \`/unignore word…\` | Undo \`/ignore\`, or bring back a fix that was declined. With a path it undoes \`/exclude\`, and alone \`/snooze\`. |
| \`/fix word replacement\` | Use your own correction. |
| \`/list\` | Show what is ignored and declined here. |
| \`/rescan\` | Look again now. |
| \`/rebase\` | Bring the branch up to date with the default branch, and keep everyone's commits. |
| \`/recreate\` | Build the branch afresh, which drops other people's commits. |
| \`/help\` | Show this table. |

You can commit to the branch, and your commits stay. In \`${CONFIG_PATH}\`, \`words\` lists your own terms, \`exclude\` lists files to skip, and \`enabled: false\` turns proofpull off.`;

export const ABOUT = `proofpull is a bot that fixes typos in documentation, and takes its settings from \`${CONFIG_PATH}\`. Closing this pull request declines its fixes in these places. To put them off instead, comment \`/snooze\`.`;

export const USAGE = {
  ignore:
    "`/ignore [--org] [--save] word…`, with quotes around a phrase or a small word, or `/ignore` alone on a line of the diff",
  exclude: "`/exclude [--save] path…`, with backticks around a path that has spaces",
  snooze: "`/snooze`, `/snooze 2 weeks` or `/snooze until 2030-01-31`",
  rebase: "`/rebase`",
  recreate: "`/recreate`",
  unignore: "`/unignore [--org] word…`, `/unignore path…`, or `/unignore` alone on a closed pull request",
  fix: "`/fix word replacement`, with quotes around either if it has spaces",
  rescan: "`/rescan`",
  list: "`/list`",
  help: "`/help`",
} as const;

export const WITHDRAWAL = {
  "nothing-left": "Closed because nothing is left to fix. New typos will get a new pull request.",
  disabled: "Closed because the configuration turns proofpull off. None of its fixes counts as declined.",
  snoozed: "Closed by `/snooze`. None of its fixes counts as declined, and reopening it ends the snooze.",
} as const;

export const CLOSED = `This was closed without merging, so its fixes count as declined in these places, and will not be offered again. New typos still get a new pull request, even of the same words.

To undo that, reopen it, or comment \`/unignore\` for all of its fixes or \`/unignore word\` for one. To turn proofpull off, put \`enabled: false\` in \`${CONFIG_PATH}\`.`;

export const SHARED_BRANCH = `Someone else has committed to \`${BRANCH}\`, so from now on proofpull only adds commits on top and never rewrites it. Boxes and commands still work, and a fix that you undo by hand is not offered again in that place.`;

export function wordsOf(fixes: readonly Fix[]): string {
  return quoteAll(fixes.map(({ rule, word }) => (rule === "whitespace" ? "white space" : word)));
}

export function tooLate(fixes: readonly Fix[], pull = "this pull request"): string {
  return `That came too late: ${pull} was merged with the fix to ${wordsOf(fixes)}. The next pull request offers to put it back, wherever the text has not changed since.`;
}

export function reverted(fixes: readonly Fix[]): string {
  const paths = quoteAll(fixes.map(({ path }) => path));
  return `A merged fix was undone: ${wordsOf(fixes)} is back in ${paths}. proofpull leaves it alone there, and still fixes it elsewhere. If that was an accident, comment \`/unignore word\`.`;
}

const STUCK = {
  queued:
    "the pull request is in the merge queue, where its branch cannot change. Take it out of the queue and the branch follows. If it is merged as it is, the next pull request offers to put the text back",
  blocked: "GitHub refuses to let proofpull update it. The check run on the default branch's latest commit says why",
} as const;

export function stillOnBranch(fixes: readonly Fix[], why: keyof typeof STUCK): string {
  return `The branch still has the refused fix to ${wordsOf(fixes)}, because ${STUCK[why]}.`;
}

export const OFFER_COMMENTS = "It can also fix the comments in your source code: set `comments: true` there.";
