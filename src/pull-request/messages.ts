import { BRANCH } from "./pull.js";

export const COMMAND_HELP = `Anyone with write access can comment:

| Command | Effect |
| --- | --- |
| \`/ignore word…\` | Never touch these words in this repository. Alone on a diff line, it means the word fixed there. |
| \`/ignore --save word…\` | Also add them to the repository's word list, in this pull request. |
| \`/ignore --org word…\` | Never touch them in any repository (admins only). |
| \`/unignore word…\` | Undo that. |
| \`/fix word replacement\` | Use your own correction. |
| \`/rescan\` | Look again now. |

Close this pull request and its fixes will not come back. Commit to its branch and your commits stay.`;

export const USAGE = {
  ignore: "`/ignore [--org] [--save] word…`, or `/ignore` alone on a line of the diff",
  unignore: "`/unignore [--org] word…`",
  fix: "`/fix word replacement`, with backticks around either if it has spaces",
  rescan: "`/rescan`",
} as const;

export const WITHDRAWAL = {
  "nothing-left": "Closed because nothing is left to fix. New typos will get a new pull request.",
  disabled: "Closed because the configuration turns proofpull off. None of its fixes counts as declined.",
} as const;

export const SHARED_BRANCH = `Someone else has committed to \`${BRANCH}\`, so from now on proofpull only adds commits on top and never rewrites it. Boxes and commands still work.`;
