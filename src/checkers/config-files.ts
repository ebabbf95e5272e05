import { posix } from "node:path";
import { DOCUMENT_FORMATS, type FormatName } from "../formats/format.js";
import { isAmong } from "../formats/index.js";
import type { SettingsProblem } from "../source/problem.js";
import type { RepositorySource, SourceFile } from "../source/repository-source.js";
import { type Decoded, decode } from "../text/encoding.js";
import { folderOf, foldersAbove } from "./paths.js";
import { TimeLimit, TOTAL_MS } from "./patterns/time-limit.js";

const MIB = 1024 * 1024;
const MAX_SETTINGS_FILE_BYTES = 4 * MIB;
const MAX_TOTAL_BYTES = 32 * MIB;
const MAX_FILES = 2000;
const FILES_PER_READ = 50;
const MAX_PROBLEMS = 50;
const MAX_MANIFESTS = 1000;
const MANIFEST = /(^|\/)(package\.json|Cargo\.toml|pyproject\.toml)$/;

export type Origin = Omit<SettingsProblem, "message">;

/** A short, one-line quotation of a repository's text. */
export function quote(text: string): string {
  return `\`${text.slice(0, 60).replace(/[\s`]/g, " ")}${text.length > 60 ? "…" : ""}\``;
}

async function unzip(bytes: Uint8Array): Promise<Uint8Array | undefined> {
  const { gunzipSync } = await import("node:zlib");
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_SETTINGS_FILE_BYTES });
  } catch {
    return undefined;
  }
}

/** One repository as the readers of settings see it: only its own files, within limits, with a record of faults. */
export class ConfigFiles {
  readonly problems: SettingsProblem[] = [];
  readonly timeLimit = new TimeLimit();
  /** Each file of the formats that are read, and its number. */
  readonly documents = new Map<string, number>();
  /** Each document for which a path pattern gave no answer, and the config that holds the pattern. */
  readonly undecided = new Map<string, string>();
  /** How much text has been given to the slow parsers. */
  parsedLength = 0;
  private readonly sizes = new Map<string, number | undefined>();
  private readonly contents = new Map<string, Decoded | undefined>();
  /** The root, and each folder that has such a file under it. */
  private readonly folders = new Set([""]);
  private bytesRead = 0;

  /** `more` are documents that the source lacks. */
  constructor(
    private readonly source: RepositorySource,
    formats: readonly FormatName[] = DOCUMENT_FORMATS,
    more: readonly string[] = [],
  ) {
    const manifests: SourceFile[] = [];
    for (const file of source.files) {
      if (isAmong(file.path, formats)) this.addDocument(file.path);
      if (MANIFEST.test(file.path)) manifests.push(file);
      else this.sizes.set(file.path, file.size);
    }
    for (const path of more) if (isAmong(path, formats) && !this.documents.has(path)) this.addDocument(path);
    this.addManifests(manifests);
  }

  get unnamed(): string | undefined {
    return this.source.unnamed;
  }

  has(path: string): boolean {
    return this.sizes.has(path);
  }

  matching(pattern: RegExp): string[] {
    return [...this.sizes.keys()].filter((path) => pattern.test(path)).sort();
  }

  /** For each folder that has such a file under it, and the root, those of `names` that it holds, in their order. */
  configsByFolder(names: readonly string[]): Map<string, string[]> {
    const found = new Map<string, string[]>();
    for (const folder of this.folders) {
      const paths = names.map((name) => (folder === "" ? name : `${folder}/${name}`)).filter((path) => this.has(path));
      if (paths.length > 0) found.set(folder, paths);
    }
    return found;
  }

  report(origin: Origin, message: string): void {
    const isKnown = (problem: SettingsProblem): boolean => problem.path === origin.path && problem.message === message;
    if (this.problems.length < MAX_PROBLEMS && !this.problems.some(isKnown)) this.problems.push({ ...origin, message });
  }

  reportSlow(origin: Origin, what: string): void {
    const fault = this.timeLimit.isSpent
      ? `the repository's patterns have used their ${TOTAL_MS / 1000} seconds`
      : `${what} takes too long`;
    this.report(origin, `${fault}, so some text is left alone`);
  }

  /** The path that `reference` names from `folder`. Reported, and undefined, if that is outside the repository. */
  resolve(origin: Origin, folder: string, reference: string): string | undefined {
    const written = reference.trim().replaceAll("\\", "/");
    const path = posix.join(folder, written).replace(/\/$/, "");
    if (!/^([/~]|[a-z][a-z\d+]*:)/i.test(written) && !/^\.\.(\/|$)/.test(path)) return path === "." ? "" : path;
    this.report(origin, `${quote(reference)} is outside the repository, so it is not read`);
    return undefined;
  }

  /** As `resolve`, for a file that must exist. */
  find(origin: Origin, folder: string, reference: string): string | undefined {
    const path = this.resolve(origin, folder, reference);
    if (path === undefined || this.has(path)) return path;
    this.report(origin, `${quote(reference)} is not a file in the repository, so it is not read`);
    return undefined;
  }

  /** Makes files available to `text`. A failure of the source itself is passed on. */
  async load(paths: readonly string[]): Promise<void> {
    const wanted = [...new Set(paths)].filter((path) => this.has(path) && !this.contents.has(path));
    for (let at = 0; at < wanted.length; at += FILES_PER_READ) {
      const batch = wanted.slice(at, at + FILES_PER_READ).filter((path) => this.admit(path));
      const contents = batch.length > 0 ? await this.source.read(batch, MAX_SETTINGS_FILE_BYTES + 1) : [];
      for (const [index, path] of batch.entries()) await this.keep(path, contents[index] as Uint8Array);
    }
  }

  /** A loaded file. Undefined if it could not be used, which has been reported. */
  decoded(path: string): Decoded | undefined {
    return this.contents.get(path);
  }

  text(path: string): string {
    return this.decoded(path)?.text ?? "";
  }

  /** A loaded file's lines, trimmed, without empty ones and `#` comments. */
  entries(path: string): { written: string; origin: Origin }[] {
    return this.text(path)
      .split(/\r\n?|\n/)
      .map((line, at) => ({ written: line.trim(), origin: { path, line: at + 1 } }))
      .filter(({ written }) => written !== "" && !written.startsWith("#"));
  }

  /** The words of loaded files that have one a line. */
  words(paths: readonly string[]): string[] {
    return [...new Set(paths)].flatMap((path) =>
      this.entries(path).map(({ written }) => written.split(/\s#/)[0] ?? ""),
    );
  }

  private addDocument(path: string): void {
    this.documents.set(path, this.documents.size);
    if (!this.folders.has(folderOf(path))) for (const folder of foldersAbove(path)) this.folders.add(folder);
  }

  /** A monorepo's thousands of manifests, few of which hold settings, must not crowd out the files that do. */
  private addManifests(manifests: readonly SourceFile[]): void {
    const depth = ({ path }: SourceFile): number => path.split("/").length;
    const useful = manifests.filter(({ path }) => this.folders.has(folderOf(path))).sort((a, b) => depth(a) - depth(b));
    for (const { path, size } of useful.slice(0, MAX_MANIFESTS)) this.sizes.set(path, size);
    const path = useful[MAX_MANIFESTS]?.path;
    if (path) this.report({ path }, `not read: only the ${MAX_MANIFESTS} manifests nearest the root are`);
  }

  private admit(path: string): boolean {
    this.contents.set(path, undefined);
    return this.fits(path, this.sizes.get(path) ?? 0);
  }

  private fits(path: string, size: number): boolean {
    if (size > MAX_SETTINGS_FILE_BYTES) {
      this.report({ path }, `the file is larger than ${MAX_SETTINGS_FILE_BYTES / MIB} MiB, so it is not read`);
      return false;
    }
    if (this.contents.size <= MAX_FILES && this.bytesRead + size <= MAX_TOTAL_BYTES) return true;
    this.report({ path }, `not read: settings are limited to ${MAX_FILES} files and ${MAX_TOTAL_BYTES / MIB} MiB`);
    return false;
  }

  private async keep(path: string, stored: Uint8Array): Promise<void> {
    const bytes = path.endsWith(".gz") ? await unzip(stored) : stored;
    const fits = this.fits(path, bytes?.length ?? 0);
    this.bytesRead += bytes?.length ?? MAX_SETTINGS_FILE_BYTES;
    if (!fits) return;
    const decoded = bytes && decode(bytes);
    if (!decoded) this.report({ path }, "the file cannot be read as text");
    this.contents.set(path, decoded);
  }
}
