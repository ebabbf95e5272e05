import { readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Files } from "./github/git/git-repository.js";
import { MODE } from "./github/git/objects.js";
import type { Repository } from "./github/repository.js";
import type { World } from "./github/world.js";

export const SAMPLE_ORGANISATION = fileURLToPath(new URL("../../fixtures/tidewater", import.meta.url));

const NOT_COMMITTED = [".git", "node_modules"];

export function foldersIn(parent: string): string[] {
  const folders = readdirSync(parent, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map(({ name }) => join(parent, name)).sort();
}

export function readFolder(folder: string, prefix = "", files: Files = {}): Files {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const [path, name] = [join(folder, entry.name), prefix + entry.name];
    if (NOT_COMMITTED.includes(entry.name)) continue;
    if (entry.isDirectory()) readFolder(path, `${name}/`, files);
    else if (entry.isSymbolicLink()) files[name] = { content: readlinkSync(path), mode: MODE.link };
    else if (entry.isFile()) {
      files[name] = { content: readFileSync(path), mode: statSync(path).mode & 0o100 ? MODE.executable : MODE.file };
    }
  }
  return files;
}

function nameOf(folder: string): string {
  return basename(folder).replace(/[^\w.-]/g, "-") || "root";
}

/** Makes a repository of each folder. They belong to one account, by default named after the first one's parent. */
export function createRepositories(
  github: World,
  folders: readonly string[],
  account = nameOf(dirname(resolve(folders[0] ?? ""))),
): { account: string; all: Repository[] } {
  const all = folders.map((folder) => {
    const path = resolve(folder);
    let name = `${account}/${nameOf(path)}`;
    for (let copy = 2; github.find(name); copy++) name = `${account}/${nameOf(path)}-${copy}`;
    return github.createRepository(name, readFolder(path));
  });
  return { account, all };
}
