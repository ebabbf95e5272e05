import { commitsBetween, contains } from "./git/history.js";
import { Refusal } from "./refusal.js";
import type { Repository } from "./repository.js";

export interface RefMove {
  ref: string;
  /** Undefined deletes the ref. */
  to: string | undefined;
  force?: boolean;
}

/** One rule of a ruleset. It binds the App; people bypass it. */
export interface Rule {
  type:
    | "creation"
    | "update"
    | "deletion"
    | "non_fast_forward"
    | "required_signatures"
    | "commit_message_pattern"
    | "branch_name_pattern";
  /** Default: every branch. */
  branches?: RegExp;
  /** What a message or a name must match. */
  pattern?: RegExp;
}

const EXPLANATIONS: Record<Rule["type"], string> = {
  creation: "Cannot create ref due to creations being restricted.",
  update: "Cannot update this protected ref.",
  deletion: "Cannot delete this branch",
  non_fast_forward: "Cannot force-push to this branch",
  required_signatures: "Commits must have verified signatures.",
  commit_message_pattern: "Commit message must match a given regex pattern",
  branch_name_pattern: "Branch name must match a given regex pattern",
};

export function isForced({ refs, objects }: Repository, { ref, to }: RefMove): boolean {
  const from = refs.get(ref);
  return from !== undefined && to !== undefined && !contains(objects, to, from);
}

/** What git itself refuses. */
export function checkMove(repository: Repository, move: RefMove): void {
  const { ref, to, force } = move;
  if (!to && ref === `refs/heads/${repository.defaultBranch}`) {
    throw new Refusal(422, "Cannot delete the default branch");
  }
  if (to && !repository.objects.commits.has(to)) throw new Refusal(422, "Object does not exist");
  if ([...repository.refs.keys()].some((other) => other.startsWith(`${ref}/`) || ref.startsWith(`${other}/`))) {
    throw new Refusal(422, "Reference update failed");
  }
  if (!force && isForced(repository, move)) throw new Refusal(422, "Update is not a fast forward");
}

export function rulesFor({ rules }: Repository, branch: string): Rule[] {
  return rules.filter(({ branches }) => branches?.test(branch) ?? true);
}

/** An App without the Workflows permission may not bring in workflow files that neither end has. */
function checkWorkflows(repository: Repository, from: string | undefined, to: string): void {
  const [wanted, ...known] = [to, from, repository.tip()]
    .filter((commit) => commit !== undefined)
    .map((commit) => repository.entry(".github/workflows", commit)?.id);
  if (wanted && !known.includes(wanted)) throw new Refusal(403, "Resource not accessible by integration");
}

/** What GitHub refuses as soon as the App makes a blob, which has no path, or a tree. */
export function checkAppFile(
  { pushRules }: Repository,
  { path = "", bytes = 0 }: { path?: string; bytes?: number },
): void {
  if (path.startsWith(".github/workflows/")) throw new Refusal(403, "Resource not accessible by integration");
  const broken = pushRules.restricted?.test(path)
    ? "File path is restricted"
    : bytes > (pushRules.maxBytes ?? Infinity) && "File size is restricted";
  if (broken) throw new Refusal(422, `Repository rule violations found\n\n${broken}\n\n`);
}

/** What GitHub also refuses the App. */
export function checkAppMove(repository: Repository, move: RefMove): void {
  checkMove(repository, move);
  const { ref, to } = move;
  const from = repository.refs.get(ref);
  const branch = ref.replace("refs/heads/", "");
  if (repository.openPulls.some(({ head, isQueued }) => isQueued && head === branch)) {
    throw new Refusal(
      422,
      "A pull request for this branch has been added to a merge queue. Branches that are queued for merging cannot be updated. To modify this branch, dequeue the associated pull request.",
    );
  }
  const added = to ? commitsBetween(repository.objects, from ?? repository.tip(), to) : [];
  const violations: string[] = [];
  for (const { type, pattern = /(?!)/ } of rulesFor(repository, branch)) {
    const broken = {
      creation: !from,
      update: from && to,
      deletion: !to,
      non_fast_forward: isForced(repository, move),
      required_signatures: added.some(({ verified }) => !verified),
      commit_message_pattern: added.some(({ message }) => !pattern.test(message)),
      branch_name_pattern: to && !pattern.test(branch),
    };
    if (broken[type]) violations.push(EXPLANATIONS[type] + (type.endsWith("_pattern") ? `: ${pattern.source}` : ""));
  }
  if (violations.length > 0)
    throw new Refusal(422, `Repository rule violations found\n\n${violations.join("\n\n")}\n\n`);
  if (to) checkWorkflows(repository, from, to);
}
