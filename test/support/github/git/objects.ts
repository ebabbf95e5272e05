import { createHash } from "node:crypto";

export const NO_COMMIT = "0".repeat(40);
export const MODE = { file: "100644", executable: "100755", link: "120000", submodule: "160000", folder: "040000" };

export interface Entry {
  mode: string;
  id: string;
}

export interface Signature {
  name: string;
  email: string;
  /** The account that GitHub links the address to. */
  login?: string;
  seconds: number;
}

export interface Commit {
  id: string;
  tree: string;
  parents: string[];
  message: string;
  author: Signature;
  committer: Signature;
  verified: boolean;
}

export type Tree = ReadonlyMap<string, Entry>;

function idOf(type: string, bytes: Buffer): string {
  return createHash("sha1").update(`${type} ${bytes.length}\0`).update(bytes).digest("hex");
}

function sortKey([name, { mode }]: [string, Entry]): Buffer {
  return Buffer.from(mode === MODE.folder ? `${name}/` : name);
}

function signatureLine(role: string, { name, email, seconds }: Signature): string {
  return `${role} ${name} <${email}> ${seconds} +0000`;
}

/** One repository's objects, under the ids that git gives them. */
export class Objects {
  readonly blobs = new Map<string, Buffer>();
  readonly trees = new Map<string, Tree>();
  readonly commits = new Map<string, Commit>();
  readonly emptyTree = this.writeTree(new Map());

  writeBlob(content: string | Uint8Array): string {
    const bytes = Buffer.from(content);
    const id = idOf("blob", bytes);
    this.blobs.set(id, bytes);
    return id;
  }

  writeTree(tree: Tree): string {
    const entries = [...tree].sort((a, b) => Buffer.compare(sortKey(a), sortKey(b)));
    const parts = entries.flatMap(([name, { mode, id }]) => [
      Buffer.from(`${mode.replace(/^0/, "")} ${name}\0`),
      Buffer.from(id, "hex"),
    ]);
    const id = idOf("tree", Buffer.concat(parts));
    this.trees.set(id, new Map(entries));
    return id;
  }

  writeCommit(commit: Omit<Commit, "id">): Commit {
    const lines = [
      `tree ${commit.tree}`,
      ...commit.parents.map((parent) => `parent ${parent}`),
      signatureLine("author", commit.author),
      signatureLine("committer", commit.committer),
      "",
      commit.message,
    ];
    const id = idOf("commit", Buffer.from(lines.join("\n")));
    this.commits.set(id, { ...commit, id });
    return this.commit(id);
  }

  blob(id: string): Buffer {
    return found(this.blobs, id);
  }

  tree(id: string): Tree {
    return found(this.trees, id);
  }

  commit(id: string): Commit {
    return found(this.commits, id);
  }
}

function found<T>(objects: ReadonlyMap<string, T>, id: string): T {
  const object = objects.get(id);
  if (!object) throw new Error(`no such object: ${id}`);
  return object;
}
