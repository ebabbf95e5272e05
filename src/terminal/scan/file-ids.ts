import { lstatSync } from "node:fs";
import { formatOf } from "../../formats/index.js";
import type { SourceFile } from "../../source/repository-source.js";
import type { FolderSource } from "../folder-source.js";

/** How long a file system's clock may stand still, where it counts whole seconds and where it counts parts. */
const [COARSE_TICK_MS, FINE_TICK_MS] = [3000, 50];

/** As git does, takes a file for unchanged while its inode, size and times are. Nobody can set the last of these. */
function idOf(path: string, now: number): string | undefined {
  try {
    const { dev, ino, size, mtimeMs, ctimeMs } = lstatSync(path);
    // It could be written again within the same tick, and then look as it does now.
    if (now - ctimeMs < (ctimeMs % 10 === 0 ? COARSE_TICK_MS : FINE_TICK_MS)) return undefined;
    return `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}

/** The folder's files, with an id for each that may be read and has one. Call it before any is read. */
export function identifiedFiles({ root, files, piped }: FolderSource): SourceFile[] {
  const now = Date.now();
  return files.map(({ path }) => ({
    path,
    id: formatOf(path) && path !== piped ? idOf(`${root}/${path}`, now) : undefined,
  }));
}
