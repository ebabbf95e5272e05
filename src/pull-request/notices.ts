import { describeProblem, type SettingsProblem } from "../source/problem.js";
import { adviseOn } from "./blocked-advice.js";
import { BRANCH } from "./pull.js";
import { clip, quote, quoteAll } from "./quote.js";

/** What a maintainer must do, and why. */
export interface Notice {
  title: string;
  /** Markdown. */
  summary: string;
}

export function listProblems(problems: readonly SettingsProblem[], most = 10): string {
  const lines = problems.slice(0, most).map((problem) => `- ${quote(clip(describeProblem(problem), 200))}`);
  const rest = problems.length - lines.length;
  return [...lines, ...(rest > 0 ? [`- and ${rest} more`] : [])].join("\n");
}

/** For the open pull request, and for the answer to a command. */
export function describeMistakes(problems: readonly SettingsProblem[]): string {
  return `**proofpull's configuration has a mistake.** Until it is corrected on the default branch, you can still refuse fixes, but no new fix is added and no word is saved to a list.\n\n${listProblems(problems, 5)}`;
}

export function restrictedNotice(paths: readonly string[]): Notice {
  return {
    title: "A push rule keeps some typos from being fixed",
    summary: `GitHub refused a change to ${quoteAll(paths)}, so those fixes are left out. Let the App bypass the push rule and comment \`/rescan\` or push, or list the files under \`exclude\` in the configuration.`,
  };
}

export function badConfigNotice(problems: readonly SettingsProblem[]): Notice {
  return {
    title: "The configuration has a mistake",
    summary: `${listProblems(problems)}\n\nproofpull offers no new fix until that is corrected on the default branch. Refusals still apply to its open pull request.`,
  };
}

export function blockedNotice(what: "branch" | "pull request", explanation: string): Notice {
  const subject = what === "branch" ? `write the branch \`${BRANCH}\`` : `open a pull request from \`${BRANCH}\``;
  const cause = explanation ? `: ${quote(clip(explanation.trim().replace(/\s*\n\s*/g, " · "), 500))}` : ".";
  return {
    title: `The ${what} with typo fixes is blocked`,
    summary: `proofpull has fixes, but cannot ${subject}${cause}\n\n${adviseOn(what, explanation)} proofpull tries again at the next push.`,
  };
}

export function refusedExtrasNotice(names: readonly string[]): Notice {
  return {
    title: "A label or reviewer could not be added",
    summary: `GitHub refused ${names.map(quote).join(", ")}. Check \`labels\` and \`reviewers\` in the configuration: a label must exist already, a reviewer needs access to this repository, and to ask a team the App needs the organisation permission “Members: read”.`,
  };
}
