import { BRANCH } from "./pull.js";

const EXEMPT = `exempt \`${BRANCH}\` from that rule, or let the App bypass it.`;

/** By GitHub's words for each rule. They come one to a line, and a rule's own pattern may follow them. */
const RULES: readonly [words: RegExp, advice: string][] = [
  [
    /commit message must/i,
    "A rule asks for a form of commit message. Set `commitMessage` in the configuration to one that meets it, and `signOff` if it asks for a sign-off.",
  ],
  [
    /(?:author|committer)(?:'s)? email/i,
    `A rule limits the email addresses on commits, and GitHub chooses the App's: ${EXEMPT}`,
  ],
  [/branch name must/i, `A rule limits the names of branches, and proofpull always uses the same one: ${EXEMPT}`],
  [
    /verified signatures?/i,
    `A rule asks for signed commits, and GitHub did not sign the App's. On Enterprise Server, have an administrator turn on web commit signing. Otherwise ${EXEMPT}`,
  ],
  [/creations? being restricted/i, `A rule forbids creating the branch: ${EXEMPT}`],
  [
    /cannot update this protected|not authorized to push|locked branch/i,
    `A rule forbids updating the branch: ${EXEMPT}`,
  ],
  [
    /cannot force-push|merge commits/i,
    `A rule forbids replacing the branch, or merging the default branch into it: ${EXEMPT}`,
  ],
  [
    /made through a pull request|required (?:status checks?|workflows?|deployments?)|code scanning/i,
    `A rule lets only reviewed or checked commits onto the branch, though it is where a pull request starts: ${EXEMPT}`,
  ],
  [
    /file (?:path|size|extension).* restricted/i,
    "A push rule forbids changing these files. Let the App bypass it, or list them under `exclude` in the configuration.",
  ],
  [
    /(?:cannot contain|detected) secrets?|secrets? detected/i,
    "Push protection found a secret in a file that has a typo. Remove the secret, or list the file under `exclude` in the configuration.",
  ],
  [/reference update failed/i, "No branch may be named just `proofpull`: rename or delete that one."],
  [/no history in common/i, `Delete the branch \`${BRANCH}\` if nobody needs it.`],
  [
    /not accessible by integration/i,
    "The App needs write access to contents. An owner can grant it in the installation's settings.",
  ],
];

const FOR_UNKNOWN_RULE = `Check the rulesets and branch protection that match \`${BRANCH}\`: exempt that branch, or let the App bypass them. No branch may be named just \`proofpull\`, and the App needs write access to contents. If the branch exists and nobody needs it, delete it.`;
const FOR_PULL_REQUEST =
  "Check that this repository allows pull requests from Apps, and that the App has write access to pull requests.";

/** What a maintainer can do about each rule that GitHub's `explanation` names. Markdown. */
export function adviseOn(what: "branch" | "pull request", explanation: string): string {
  if (what === "pull request") return FOR_PULL_REQUEST;
  const advice = explanation.split("\n").flatMap((line) => RULES.find(([words]) => words.test(line))?.[1] ?? []);
  return [...new Set(advice)].join(" ") || FOR_UNKNOWN_RULE;
}

/** The same from a repository's stored outcome. Undefined unless it is blocked. */
export function adviseOnStored({ outcome, detail = "" }: { outcome: string; detail?: string }): string | undefined {
  if (outcome !== "blocked") return undefined;
  return adviseOn(detail.startsWith("GitHub refused the pull request") ? "pull request" : "branch", detail);
}
