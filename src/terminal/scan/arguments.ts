import { existsSync, lstatSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { formatOf } from "../../formats/index.js";
import { fileError } from "../failure.js";
import { realPath } from "../real-path.js";

export const STANDARD_INPUT = "-";
const UNREAD = "is not a kind of file that proofpull reads";

/** Text to proofread in the place of a file. */
export interface Piped {
  bytes: Buffer;
  /** The file that it stands for, if any. */
  path?: string;
}

export interface Argument {
  given: string;
  real: string;
  isFolder: boolean;
  piped?: Piped;
  /** Why it cannot be proofread. */
  refusal?: string;
}

/** Where a file would really be, whether or not it and its folders exist. */
function realPlace(path: string): string {
  const folder = dirname(path);
  return join(existsSync(folder) || folder === path ? realPath(folder) : realPlace(folder), basename(path));
}

export function inspectPiped(piped: Piped): Argument {
  const { path } = piped;
  const argument = {
    given: path ?? STANDARD_INPUT,
    real: realPlace(resolve(path ?? "<stdin>.md")),
    isFolder: false,
    piped,
  };
  return path === undefined || formatOf(path) ? argument : { ...argument, refusal: UNREAD };
}

export function inspect(given: string): Argument {
  try {
    const entry = lstatSync(given);
    // A folder may be named through a link, as the current folder may have been entered through one.
    const isFolder = statSync(given, { throwIfNoEntry: false })?.isDirectory() === true;
    if (entry.isSymbolicLink() && !isFolder) return { given, real: given, isFolder, refusal: "is a symbolic link" };
    const argument = { given, real: realPath(given), isFolder };
    if (isFolder) return argument;
    if (!entry.isFile()) return { ...argument, refusal: "is not a regular file" };
    return formatOf(given) ? argument : { ...argument, refusal: UNREAD };
  } catch (error) {
    throw fileError("read", given, error);
  }
}
