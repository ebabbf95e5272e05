import { maxBytesOf } from "../formats/index.js";
import type { RepositorySource, SourceFile } from "../source/repository-source.js";

const BATCH_FILES = 200;
const BATCH_BYTES = 32 * 1024 * 1024;
/** What a file of unknown size is reckoned at. Reading such files in small batches costs nothing extra. */
const UNKNOWN_SIZE = BATCH_BYTES / 16;

/** The files' bytes, in order, with only one batch in memory at a time. */
export async function* readInBatches(
  source: RepositorySource,
  files: readonly SourceFile[],
): AsyncGenerator<Uint8Array> {
  for (let next = 0; next < files.length; ) {
    const paths: string[] = [];
    for (let bytes = 0; next < files.length && paths.length < BATCH_FILES && bytes < BATCH_BYTES; next++) {
      const { path, size = UNKNOWN_SIZE } = files[next] as SourceFile;
      paths.push(path);
      bytes += size;
    }
    const contents = await source.read(paths, Math.max(...paths.map(maxBytesOf)) + 1);
    if (contents.length !== paths.length)
      throw new Error(`${source.name} gave ${contents.length} of the ${paths.length} files asked for`);
    yield* contents;
  }
}
