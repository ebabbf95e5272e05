import { type Act, COLLABORATORS, type Role, SOMEONE, signatureOf } from "./accounts.js";
import { type Files, GitRepository, refOf } from "./git/git-repository.js";
import type { Commit } from "./git/objects.js";
import { replay } from "./git/patches.js";
import { pushJson, repositoryJson } from "./json/repository.js";
import { type NewPull, Pull } from "./pull.js";
import { checkMove, isForced, type RefMove, type Rule } from "./ref-rules.js";
import type { World } from "./world.js";

export interface RepositoryOptions {
  private?: boolean;
  fork?: boolean;
  archived?: boolean;
  defaultBranch?: string;
}

export interface PushOptions extends Act {
  branch?: string;
  message?: string;
  /** Build on this branch or commit instead of the tip, and force the push. */
  onto?: string;
}

export interface CheckRun {
  id: number;
  name: string;
  head_sha: string;
  status: string;
  conclusion: string | null;
  external_id: string;
  output: { title?: string; summary?: string; text?: string };
  annotations: { path: string; start_line: number; end_line: number; annotation_level: string; message: string }[];
}

/** A repository on GitHub. Each method is something that a person does, and sends the webhooks that GitHub would. */
export class Repository extends GitRepository {
  readonly id: number;
  readonly nodeId: string;
  readonly pulls: Pull[] = [];
  readonly checkRuns: CheckRun[] = [];
  readonly rules: Rule[] = [];
  readonly collaborators = new Map<string, Role>(Object.entries(COLLABORATORS));
  readonly teams = new Set<string>();
  readonly labels = new Set<string>();
  /** A push ruleset: the paths that the App may not change, and the largest file that it may write. */
  readonly pushRules: { restricted?: RegExp; maxBytes?: number } = {};
  private = false;
  fork = false;
  archived = false;
  allowsDrafts = true;
  allowsPulls = true;
  deletesMergedBranches = false;

  constructor(
    readonly world: World,
    public owner: string,
    public name: string,
    options: RepositoryOptions,
  ) {
    super();
    Object.assign(this, options);
    this.id = world.nextId();
    this.nodeId = `R_${this.id}`;
  }

  get fullName(): string {
    return `${this.owner}/${this.name}`;
  }

  get openPulls(): Pull[] {
    return this.pulls.filter(({ state }) => state === "open");
  }

  /** The one open pull request. Throws if there is none, or more. */
  get pull(): Pull {
    const [pull, ...others] = this.openPulls;
    if (!pull || others.length > 0) throw new Error(`${this.fullName} has ${this.openPulls.length} open pull requests`);
    return pull;
  }

  /** Commits files to a branch. A new branch starts from the default one. */
  push(files: Files, options: PushOptions = {}): Commit {
    const { branch = this.defaultBranch, by = SOMEONE, message = "Update the docs", onto } = options;
    const parent = onto ? this.commit(onto) : (this.resolve(branch) ?? this.resolve("HEAD"));
    const tree = this.writeFiles(parent?.tree ?? this.objects.emptyTree, files);
    const commit = this.writeCommit(tree, parent ? [parent.id] : [], message, by);
    this.moveRef({ ref: refOf(branch), to: commit.id, force: Boolean(onto) }, by);
    return commit;
  }

  /** Undoes the changes between two commits. Throws a `MergeConflict` if they have been built on. */
  revert(from: string, to: string, { by = SOMEONE, branch = this.defaultBranch }: PushOptions = {}): Commit {
    const [undone, tip] = [this.commit(to), this.commit(branch)];
    const tree = replay(this.objects, undone.tree, this.commit(from).tree, tip.tree);
    const message = `Revert "${undone.message.split("\n")[0]}"\n\nThis reverts commit ${undone.id}.`;
    const commit = this.writeCommit(tree, [tip.id], message, by);
    this.setBranch(branch, commit.id, { by });
    return commit;
  }

  /** Creates a branch, or forces it to a commit. */
  setBranch(branch: string, to: string, { by = SOMEONE }: Act = {}): void {
    this.moveRef({ ref: refOf(branch), to: this.commit(to).id, force: true }, by);
  }

  deleteBranch(branch: string, { by = SOMEONE }: Act = {}): void {
    this.moveRef({ ref: refOf(branch), to: undefined }, by);
  }

  tag(name: string, { by = SOMEONE }: Act = {}): void {
    this.moveRef({ ref: `refs/tags/${name}`, to: this.commit().id }, by);
  }

  openPull(pull: NewPull, { by = SOMEONE }: Act = {}): Pull {
    return Pull.open(this, pull, by);
  }

  /** A new branch starts at the old default, which stays. */
  setDefaultBranch(branch: string): void {
    if (!this.tip(branch)) this.setBranch(branch, this.defaultBranch);
    const changes = { default_branch: { from: this.defaultBranch } };
    this.defaultBranch = branch;
    this.emit("repository", { action: "edited", changes });
  }

  rename(name: string): void {
    const changes = { repository: { name: { from: this.name } } };
    this.world.move(this, this.owner, name);
    this.emit("repository", { action: "renamed", changes });
  }

  /** Only the new owner's installation hears of it. */
  transfer(owner: string): void {
    const changes = { owner: { from: { organization: { login: this.owner } } } };
    this.world.installationOf(this)?.selected?.delete(this);
    this.world.move(this, owner, this.name);
    this.emit("repository", { action: "transferred", changes });
  }

  setArchived(archived: boolean): void {
    this.archived = archived;
    this.emit("repository", { action: archived ? "archived" : "unarchived" });
  }

  setPrivate(hidden: boolean): void {
    this.private = hidden;
    this.emit("repository", { action: hidden ? "privatized" : "publicized" });
  }

  /** Apps are not told. */
  delete(): void {
    this.world.forget(this);
  }

  writeCommit(tree: string, parents: string[], message: string, by: string): Commit {
    const author = signatureOf(by);
    return this.objects.writeCommit({ tree, parents, message, author, committer: author, verified: false });
  }

  moveRef(move: RefMove, by: string): void {
    checkMove(this, move);
    const { ref, to } = move;
    const from = this.refs.get(ref);
    if (from === to) return;
    const forced = isForced(this, move);
    if (to) this.refs.set(ref, to);
    else this.refs.delete(ref);
    if (!ref.startsWith("refs/forks/")) this.emit("push", pushJson(this, { ref, from, to, forced }, by), by);
    for (const pull of this.pulls) pull.followRef(ref, forced, by);
  }

  emit(event: string, payload: object, by = "admin"): void {
    // Only in a push is that time in seconds.
    const repository = {
      ...repositoryJson(this),
      ...(event === "push" && { pushed_at: Math.floor(Date.now() / 1000) }),
    };
    this.world.emit(this.world.installationOf(this), event, { ...payload, repository }, by);
  }
}
