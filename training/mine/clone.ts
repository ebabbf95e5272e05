import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { RepositorySource } from "../../src/source/repository-source.js";
import { batches } from "../../src/store/batches.js";

/** A file that a commit changed, by its blobs. */
export interface Change {
  path: string;
  before: string;
  after: string;
}

export interface Commit {
  id: string;
  subject: string;
  changes: Change[];
}

/** Reads a clone's objects, and never its work tree. */
export class Clone {
  private constructor(private readonly folder: string) {}

  /** `OWNER+NAME` under `clones` may be bare or not, or hold either as `repo`. */
  static open(clones: string, repository: string): Clone {
    const base = join(clones, repository.replace("/", "+"));
    const folder = ["repo/.git", "repo", ".git", "."]
      .map((each) => join(base, each))
      .find((each) => existsSync(join(each, "HEAD")));
    if (!folder) throw new Error(`there is no clone of ${repository} in ${base}`);
    return new Clone(folder);
  }

  /** Throws unless the clone has that commit. */
  dateOf(commit: string): string {
    try {
      return this.git(["show", "--no-patch", "--format=%cs", commit]).toString().trim();
    } catch (cause) {
      throw new Error(`the clone in ${this.folder} lacks the commit ${commit}`, { cause });
    }
  }

  source(name: string, commit: string): RepositorySource {
    const rows = this.git(["ls-tree", "-r", "-z", commit])
      .toString()
      .matchAll(/100\d+ blob (\w+)\t([^\0]+)/g);
    const ids = new Map(Array.from(rows, ([, id = "", path = ""]) => [path, id]));
    const read = async (paths: readonly string[]): Promise<Uint8Array[]> =>
      this.blobs(paths.map((path) => ids.get(path) ?? ""));
    return { name, files: [...ids].map(([path, id]) => ({ path, id })), read };
  }

  /** The commits up to this one whose subject matches, newest first, with the files that they modified. */
  commits(tip: string, subject: RegExp): Commit[] {
    const all = this.git(["log", "--no-merges", "--format=%H %s", tip]).toString().split("\n");
    return all
      .map((line) => ({ id: line.slice(0, 40), subject: line.slice(41) }))
      .filter((commit) => subject.test(commit.subject))
      .map((commit) => {
        const raw = this.git(["diff-tree", "-r", "-z", "--no-commit-id", "--no-renames", commit.id]).toString();
        const rows = raw.matchAll(/:100\d+ 100\d+ (\w+) (\w+) M\0([^\0]+)/g);
        return {
          ...commit,
          changes: Array.from(rows, ([, before = "", after = "", path = ""]) => ({ path, before, after })),
        };
      });
  }

  /** One that a partial clone lacks is empty. */
  blobs(ids: readonly string[]): Uint8Array[] {
    return [...batches(ids, 200)].flatMap((batch) => {
      const output = this.git(["cat-file", "--batch"], `${batch.join("\n")}\n`);
      let at = 0;
      return batch.map(() => {
        const start = output.indexOf("\n", at) + 1;
        const size = / blob (\d+)\n$/.exec(output.toString("latin1", at, start))?.[1];
        at = size === undefined ? start : start + Number(size) + 1;
        return output.subarray(start, start + Number(size ?? 0));
      });
    });
  }

  private git(words: string[], input?: string): Buffer {
    return execFileSync("git", [`--git-dir=${this.folder}`, ...words], { input, maxBuffer: Infinity, stdio: "pipe" });
  }
}
