export interface SourceFile {
  /** From the repository's root, with forward slashes. */
  path: string;
  /** In bytes. Left out where learning it would cost as much as reading the file. */
  size?: number;
  /** Changes whenever the bytes do, as a git blob id does. Without one, the file is read at every scan. */
  id?: string;
}

/** One repository at one moment: a folder, or a commit on GitHub. */
export interface RepositorySource {
  /** The repository's own name, without its owner. */
  name: string;
  /** Every regular file, of any kind. No symbolic link, no submodule. */
  files: readonly SourceFile[];
  /** The path of a listed text that has no name of its own, such as standard input. No config excludes it. */
  unnamed?: string;
  /**
   * The bytes of listed files, in the order asked. Rejects if any cannot be read: a partial read is never "no typos".
   * A source that does not know sizes may cut a file off anywhere past `maxBytes`.
   */
  read(paths: readonly string[], maxBytes: number): Promise<Uint8Array[]>;
}
