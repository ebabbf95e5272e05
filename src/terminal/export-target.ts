import { fstatSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { DatabaseLocation } from "../store/database.js";
import { realPath } from "./real-path.js";

/** The database, SQLite's files beside it, and our locks. */
const SUFFIXES = ["", "-wal", "-shm", "-journal", ".lock", ".in-use"];

function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function identityOf(look: () => Stats): string[] {
  const stats = attempt(look);
  return stats?.isFile() ? [`${stats.dev} ${stats.ino}`] : [];
}

/** Two paths to one file have one of these in common, even if the file does not exist yet. */
function namesOf(path: string): string[] {
  const folder = attempt(() => realPath(dirname(path))) ?? dirname(path);
  return [join(folder, basename(path)), ...identityOf(() => statSync(path))];
}

/** `file` is `-` for standard output. */
export function refuseToOverwrite(location: DatabaseLocation, file: string): void {
  if (location.backEnd !== "sqlite") return;
  const paths = [location.path, attempt(() => realPath(location.path)) ?? location.path];
  const own = new Set(paths.flatMap((path) => SUFFIXES.flatMap((suffix) => namesOf(path + suffix))));
  const target = file === "-" ? identityOf(() => fstatSync(process.stdout.fd)) : namesOf(file);
  if (!target.some((name) => own.has(name))) return;
  const name = file === "-" ? "standard output" : file;
  throw new Error(`cannot export to ${name}: it is part of the database at ${location.path}. Name another file.`);
}
